import { type Entity, isTimed, type RawTurn, type TimedWord } from "../../call/transcript";
import { type Stretch, merge, stretchOf } from "./stretch";

/** A turn, with what redaction made of it. */
export interface Spoken extends Stretch {
  phrases: RawTurn[];
  channel: number;
  /** A detail is still being asked for or given when it ends. */
  isSensitive: boolean;
}

/** Sound this close to a detail may be more of it. */
const BESIDE_MS = 3000;
/** Long enough to hold another word, which the recogniser left out. */
const ROOMY_WORD_MS = 600;
/** Slower than anyone speaks: the recogniser has skipped words. */
const SPARSE = { ms: 2000, wordsPerSecond: 1.2 };

/** The phrases of a turn from which the recogniser has dropped words, at a moment when they may have been a detail. */
export function withLostWords(spoken: Spoken, previous: Spoken | undefined, isRough: boolean): Stretch[] {
  if (!spoken.isSensitive && !previous?.isSensitive) return [];
  return spoken.phrases.flatMap((phrase) => {
    const { offsetMs = 0, durationMs = 0 } = phrase;
    const isSparse = durationMs >= SPARSE.ms && wordsIn(phrase).length < (SPARSE.wordsPerSecond * durationMs) / 1000;
    return isSparse && (isRough || !isTimed(phrase)) ? [stretchOf({ offsetMs, durationMs })] : [];
  });
}

/** Anything but a name, or the name of a place that comes up in passing. */
export const mayBeDictated = ({ category, offset, length }: Entity, { text }: RawTurn, isAskedFor: boolean): boolean =>
  category === "Address" ? isAskedFor || /\p{N}/u.test(text.slice(offset, offset + length)) : category !== "Person";

/** Each digit counts as a word, as it does when spoken. */
const wordsIn = ({ text }: RawTurn): string[] => text.match(/\p{L}[\p{L}']*|\p{N}/gu) ?? [];

/**
 * Where a detail may have been said without the recogniser noticing: from a question until the talk has moved on,
 * and on both sides of each removed stretch.
 */
export function riskyStretches(turns: Spoken[], removed: Stretch[], durationMs: number): Stretch[] {
  const afterQuestions = turns.flatMap(({ start, isSensitive }, index) =>
    isSensitive ? [{ start, end: Math.max(turns[index + 1]?.end ?? durationMs, turns[index]?.end ?? 0) }] : [],
  );
  return merge([
    ...afterQuestions,
    ...removed.map(({ start, end }) => ({ start: start - BESIDE_MS, end: end + BESIDE_MS })),
  ]);
}

/** Words in doubt that touch a risky stretch and may be details with no mask: written as a name or number, or roomy. */
export const doubtfulAtRisk = (turns: RawTurn[], risky: Stretch[]): Stretch[] =>
  turns
    .flatMap(({ words = [] }) => words.filter((word, at) => word.doubtful && standsOut(word, words[at - 1])))
    .map(stretchOf)
    .filter((word) => touches(word, risky));

const standsOut = ({ text, durationMs }: TimedWord, previous: TimedWord | undefined): boolean =>
  durationMs >= ROOMY_WORD_MS ||
  /\p{N}/u.test(text) ||
  (/^\p{Lu}\p{Ll}/u.test(text) && previous !== undefined && !/[.?!]$/.test(previous.text));

const touches = (stretch: Stretch, others: Stretch[]): boolean =>
  others.some(({ start, end }) => start < stretch.end && stretch.start < end);

/** Adds speech without text that touches a risky stretch, and then whatever more of it follows or leads up to that. */
export function unheardAtRisk(unheard: Stretch[], risky: Stretch[]): Stretch[] {
  const runs = merge(unheard, BESIDE_MS).filter((run) => touches(run, risky));
  return unheard.filter(({ start }) => runs.some((run) => run.start <= start && start <= run.end));
}
