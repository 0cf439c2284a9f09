import type { RawTurn } from "../../call/transcript";
import { type Stretch, merge } from "./stretch";

/** A turn, with what redaction made of it. */
export interface Spoken extends Stretch {
  turn: RawTurn;
  channel: number;
  isMasked: boolean;
  /** A detail is still being asked for or given when it ends. */
  isSensitive: boolean;
}

/** People pause this long between the groups of a number. */
const BESIDE_MS = 3000;
/** A group of digits, misheard, is no longer than this. */
const GROUP = { ms: 4000, words: 6 };
/** Slower than anyone speaks: the recogniser has skipped words. */
const SPARSE = { ms: 2000, wordsPerSecond: 1.2 };

const isTimed = ({ words, spoken }: RawTurn): boolean => Boolean(words?.length) || Boolean(spoken?.words?.length);
const wordsIn = ({ text }: RawTurn): number => text.match(/\p{L}[\p{L}']*|\p{N}/gu)?.length ?? 0;

/**
 * Unmasked turns that may be part of a detail all the same. A recogniser that gives no word times is a small one,
 * and turns a group of digits into "Thank you." or drops it from a sentence. `turns` are in time order.
 */
export function doubtfulTurns(turns: Spoken[]): Spoken[] {
  const isShort = ({ start, end, turn }: Spoken): boolean => end - start <= GROUP.ms && wordsIn(turn) <= GROUP.words;
  const isSparse = ({ start, end, turn }: Spoken): boolean =>
    end - start >= SPARSE.ms && wordsIn(turn) < (SPARSE.wordsPerSecond * (end - start)) / 1000;

  return turns.filter((spoken, index) => {
    if (spoken.isMasked || isTimed(spoken.turn)) return false;
    const previous = turns[index - 1];
    if (isSparse(spoken) && (spoken.isSensitive || previous?.isSensitive)) return true;
    if (!isShort(spoken)) return false;

    // Up to two more groups may be misheard on the way to one that is masked.
    const own = (others: Spoken[]): Spoken[] => others.filter(({ channel }) => channel === spoken.channel).slice(0, 3);
    const before = own(turns.slice(Math.max(0, index - 8), index).reverse());
    const after = own(turns.slice(index + 1, index + 9));
    const leadsToMask = (others: Spoken[]): boolean => {
      let last = spoken;
      for (const other of others) {
        if (Math.max(other.start - last.end, last.start - other.end) > BESIDE_MS) return false;
        if (!isShort(other) || other.isMasked) return other.isMasked;
        last = other;
      }
      return false;
    };
    return Boolean(previous?.isSensitive) && leadsToMask(before) && leadsToMask(after);
  });
}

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

/** Adds speech without text that touches a risky stretch, and then whatever more of it follows or leads up to that. */
export function unheardAtRisk(unheard: Stretch[], risky: Stretch[]): Stretch[] {
  const runs = merge(unheard, BESIDE_MS).filter((run) =>
    risky.some(({ start, end }) => start < run.end && run.start < end),
  );
  return unheard.filter(({ start }) => runs.some((run) => run.start <= start && start <= run.end));
}
