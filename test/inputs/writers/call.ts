// What every writer is given: a call's turns, each with its speaker, times and words.

export const BEGAN = Date.UTC(2025, 2, 18, 9, 30);

const PEOPLE = {
  agent: { name: "Tom Reyes", side: 0, id: "5f0c2a9e-1111-4b6d-9c3e-7a1b2c3d4e5f" },
  customer: { name: "Maria Lopez", side: 1, id: "8d4e6b1a-2222-4c7f-8a2d-9f8e7d6c5b4a" },
};

/** Lays out `[role, text]` pairs in time: a word takes 300 ms, and each turn begins on a second, after a pause. */
export function timed(said) {
  let ms = 1000;
  return said.map(([role, text], index) => {
    const words = text.split(" ").map((word, at) => ({ word, ms: ms + 300 * at, endMs: ms + 300 * at + 250 }));
    const turn = {
      ...PEOPLE[role],
      role,
      isAgent: role === "agent",
      text,
      index,
      words,
      ms,
      endMs: words.at(-1).endMs,
    };
    ms = Math.ceil(turn.endMs / 1000) * 1000 + 3000;
    return turn;
  });
}

export const json = (value) => JSON.stringify(value, null, 1);
export const jsonLines = (values) => values.map((value) => JSON.stringify(value)).join("\n");
export const iso = (ms) => new Date(BEGAN + ms).toISOString();
/** 00:01:02.500 */
export const elapsed = (ms) => new Date(ms).toISOString().slice(11, 23);
export const inSeconds = ({ ms, endMs }) => ({ start: ms / 1000, end: endMs / 1000 });
export const wholeText = (call) => call.map(({ text }) => text).join(" ");
export const allWords = (call) => call.flatMap((turn) => turn.words.map((word) => ({ ...turn, ...word })));
export const sides = (call) => [0, 1].map((side) => call.filter((turn) => turn.side === side));
export const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** A word, and the mark after it if it has one. */
export const withMark = (word, writeWord, writeMark) => {
  const [, bare, mark] = /^(.+?)([.,?!;]?)$/.exec(word);
  return mark ? [writeWord(bare), writeMark(mark)] : [writeWord(bare)];
};
