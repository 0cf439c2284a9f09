/** Consonants that a telephone line confuses. It carries least of the hiss that tells the first group apart. */
const ALIKE_SOUNDS = Object.entries({ F: /[tscpz]h|[fvszh]/g, K: /[kgqc]/g, N: /[mn]/g, T: /[td]/g, P: /[pb]/g });

/** The consonants of some words, with those merged that sound alike. */
export function soundOf(words: string): string {
  const merged = ALIKE_SOUNDS.reduce(
    (text, [sound, letters]) => text.replace(letters, sound),
    words.replaceAll("x", "ks"),
  );
  return merged.replace(/[aeiouy ]/g, "").replace(/(.)\1+/g, "$1");
}

/** Whether two texts have the same consonants but for one in three, or the first's are a stretch of the second's. */
export function soundsAlike(text: string, other: string): boolean {
  const [ours, theirs] = [soundOf(text), soundOf(other)];
  if (ours.length < 3) return ours.length === 2 && ours === theirs;
  if (theirs.includes(ours)) return true;
  return sharedLength(ours, theirs) * 3 >= Math.max(ours.length, theirs.length) * 2;
}

/** The length of the longest sequence that is in both, with gaps allowed. */
function sharedLength(a: string, b: string): number {
  let row = new Array<number>(b.length + 1).fill(0);
  for (const letter of a) {
    const next = [0];
    for (let at = 0; at < b.length; at++)
      next.push(letter === b[at] ? (row[at] ?? 0) + 1 : Math.max(row[at + 1] ?? 0, next[at] ?? 0));
    row = next;
  }
  return row[b.length] ?? 0;
}
