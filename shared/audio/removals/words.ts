import type { RawTurn, TimedWord } from "../../call/transcript";
import { type Stretch, stretchOf } from "./stretch";

/** A word of a turn's text: where it stands, and its letters and digits. */
interface Token {
  offset: number;
  end: number;
  key: string;
}

/** Aligning takes time by the product of two lengths. A longer turn is removed whole. */
const MAX_ALIGNMENT_CELLS = 4_000_000;

const keyOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** When a word is spoken, and where it stands in the turn's text if that is known. */
export interface WordTime extends Stretch {
  place?: { offset: number; end: number };
  doubtful?: true;
}

/** A turn's word times without its words, so that they can be kept. There are none if they cannot be trusted. */
export interface Timing {
  words: WordTime[];
  /** They are a rough recogniser's. */
  isRough?: boolean;
}

export function timingOf(turn: RawTurn, isRough: boolean): Timing {
  const words = (turn.words?.length ? turn.words : (turn.spoken?.words ?? [])).filter(({ text }) => keyOf(text));
  if (!isInOrder(words)) return { words: [] };

  const anchors = spellOut(turn.text, words) ?? align(turn.text, words);
  const places = new Map(anchors.map(({ word, offset, end }) => [word, { offset, end }]));
  return {
    words: words.map((word, at) => ({ ...stretchOf(word), place: places.get(at), doubtful: word.doubtful })),
    isRough,
  };
}

/** The place in the text of the timed word with index `word`. */
interface Anchor {
  word: number;
  offset: number;
  end: number;
}

const isInOrder = (words: TimedWord[]): boolean =>
  words.every((word, index) => word.durationMs >= 0 && word.offsetMs >= (words[index - 1]?.offsetMs ?? 0)) &&
  words.some(({ durationMs }) => durationMs > 0);

const tokensOf = (text: string, pattern: RegExp): Token[] =>
  Array.from(text.matchAll(pattern), ({ 0: match, index }) => ({
    offset: index,
    end: index + match.length,
    key: keyOf(match),
  }));

/** Where the words have exactly the text's letters, each has its place, in scripts without spaces too. */
function spellOut(text: string, words: TimedWord[]): Anchor[] | undefined {
  const letters = tokensOf(text, /[\p{L}\p{N}]/gu);
  const anchors: Anchor[] = [];
  let next = 0;
  for (const [word, { text: said }] of words.entries()) {
    const own = letters.slice(next, (next += Array.from(keyOf(said)).length));
    if (own.map(({ key }) => key).join("") !== keyOf(said)) return undefined;
    anchors.push({ word, offset: own[0]?.offset ?? 0, end: own.at(-1)?.end ?? 0 });
  }
  return next === letters.length ? anchors : undefined;
}

/**
 * The spoken form says "four one" where the text has "41". Words that the two share are matched in order, and a match
 * counts only if every best alignment has it: a "one" that could be part of the number is no anchor.
 */
function align(text: string, words: TimedWord[]): Anchor[] {
  const tokens = tokensOf(text, /[\p{L}\p{N}]+(?:['’]\p{L}+)*/gu);
  if (tokens.length * words.length > MAX_ALIGNMENT_CELLS) return [];
  const written = tokens.map(({ key }) => key);
  const said = words.map((word) => keyOf(word.text));
  const forwards = commonLengths(written, said);
  const backwards = commonLengths(written.toReversed(), said.toReversed());

  // Every best alignment has exactly one match of each rank.
  const byRank = new Map<number, Anchor[]>();
  tokens.forEach(({ key, offset, end }, token) => {
    said.forEach((other, word) => {
      if (key !== other) return;
      const rank = forwards(token, word);
      const length = rank + 1 + backwards(written.length - token - 1, said.length - word - 1);
      if (length !== forwards(written.length, said.length)) return;
      byRank.set(rank, [...(byRank.get(rank) ?? []).slice(0, 1), { word, offset, end }]);
    });
  });
  return [...byRank.values()].flatMap((rivals) => (rivals.length === 1 ? rivals : []));
}

/** The length of the longest common subsequence, for any two prefixes. */
function commonLengths(left: string[], right: string[]): (leftCount: number, rightCount: number) => number {
  const width = right.length + 1;
  const table = new Uint16Array((left.length + 1) * width);
  const length = (row: number, column: number): number => table[row * width + column] ?? 0;
  left.forEach((key, row) => {
    right.forEach((other, column) => {
      table[(row + 1) * width + column + 1] =
        key === other ? length(row, column) + 1 : Math.max(length(row, column + 1), length(row + 1, column));
    });
  });
  return length;
}
