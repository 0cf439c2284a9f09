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
