import type { HeardWord } from "./listener";
import type { Range } from "./loudness";

export interface Word extends Range {
  text: string;
  isDoubtful: boolean;
}

/** Speech and what was heard in it, which may be nothing. */
export interface Utterance extends Range {
  text: string;
  /** They make up the text and, but for pauses, fill the time. */
  words?: Word[];
}

/** A word that lasts longer holds others that the model left out. A digit is as long as a word of five letters. */
const LONGEST = { seconds: 0.7, perLetter: 0.1, perDigit: 0.5 };
const SHORTEST_SECONDS = 0.02;

export const endsSentence = (text: string): boolean =>
  /[.?!。？！]["')”]?$/u.test(text) && !/\b(?:Mr|Mr?s|Dr|St)\.$/.test(text);

export const utteranceOf = (words: Word[]): Utterance => ({
  start: words[0]?.start ?? 0,
  end: words.at(-1)?.end ?? 0,
  text: words.map(({ text }) => text).join(" "),
  words,
});

/**
 * Lays words on the segments of speech that they were heard in, so that every moment of a segment is some word's. The
 * detector knows where a pause is far better than the model does. `unspoken` are the segments that got no word.
 */
export function layWords(heard: HeardWord[], segments: Range[]): { words: Word[]; unspoken: Range[] } {
  const distance = ({ start, end }: Range, time: number): number => Math.max(0, start - time, time - end);
  const nearest = (time: number): Range => segments.reduce((a, b) => (distance(b, time) < distance(a, time) ? b : a));
  const homes = heard.map(({ peaks }) => peaks.map(nearest));

  const words: Word[] = [];
  heard.forEach(({ text, start, isDoubtful }, at) => {
    const [first, last, previous] = [homes[at]?.[0], homes[at]?.at(-1), words.at(-1)];
    if (!first || !last) return;
    const word = { text, start: first.start, end: last.end, isDoubtful };
    if (previous && homes[at - 1]?.at(-1) === first) {
      const earliest = Math.max(previous.start, first.start) + SHORTEST_SECONDS;
      previous.end = word.start = Math.min(Math.max(start, earliest), first.end);
    }
    words.push(word);
  });
  for (const word of words) word.isDoubtful ||= word.end - word.start > longestFor(word.text);
  return { words, unspoken: segments.filter((segment) => !homes.flat().includes(segment)) };
}

const longestFor = (text: string): number =>
  LONGEST.seconds +
  LONGEST.perLetter * (text.match(/\p{L}/gu)?.length ?? 0) +
  LONGEST.perDigit * (text.match(/[\p{N}\p{Sc}%]/gu)?.length ?? 0);

/** Cuts words at each pause and at the end of each sentence: the places where another speaker may take over. */
export function utterancesOf(words: Word[]): Utterance[] {
  const runs: Word[][] = [];
  words.forEach((word, at) => {
    const previous = words[at - 1];
    if (!previous || previous.end < word.start || endsSentence(previous.text)) runs.push([]);
    runs.at(-1)?.push(word);
  });
  return runs.map(utteranceOf);
}

/** The same, `seconds` later. */
export const delayed = <T extends Range & { words?: Word[] }>(timed: T, seconds: number): T => ({
  ...timed,
  start: timed.start + seconds,
  end: timed.end + seconds,
  ...(timed.words && { words: timed.words.map((word) => delayed(word, seconds)) }),
});
