import { PAUSE_MS } from "../../call/phrases";
import type { Entity } from "../../call/transcript";
import { MARGIN_AFTER_MS, MARGIN_BEFORE_MS, type Stretch } from "./stretch";
import type { Timing, WordTime } from "./words";

export interface Mask extends Pick<Entity, "offset" | "length"> {
  /** It may have been said digit by digit or letter by letter. */
  isDictated?: boolean;
}

/** The indexes of the harmless words on either side of a mask. One that is missing lies just outside the list. */
interface Sides {
  before: number;
  after: number;
}

/** With this share of its unmasked words in doubt, a phrase is garbled: any of them may be more of the detail. */
const GARBLED_SHARE = 0.25;
/** "Eight eight" may be heard, and firmly, as "Hey, hey". So a digit takes the rest of a group of four with it. */
const REST_OF_GROUP = 3;
/** A word that serves as a margin counts as at least this long. */
const LEAST_WORD_MS = { before: 80, after: 120 };

/**
 * When the masked words of a turn are spoken, without the margins. Each stretch runs from the end of the last word that
 * is known to be harmless to the start of the next, so that it holds whatever the recogniser misheard, merged or skipped.
 */
export function locate({ words, isRough }: Timing, whole: Stretch, masks: Mask[]): Stretch[] {
  const harmless = new Set(
    words.filter(
      ({ place }) => place && !masks.some(({ offset, length }) => place.offset < offset + length && offset < place.end),
    ),
  );
  return masks.map(({ offset, length, isDictated }) => {
    const before = words.findLastIndex((word) => harmless.has(word) && word.place && word.place.end <= offset);
    const next = words.findIndex((word) => harmless.has(word) && word.place && word.place.offset >= offset + length);
    const after = next < 0 ? words.length : next;
    if (after - before <= 1) return whole;
    const [left, right] = [words[before], words[after]];
    const gap = { start: left?.end ?? whole.start, end: right?.start ?? whole.end };
    if (!isRough) return spanning([gap, ...words.slice(before + 1, after)]);

    // A rough recogniser may be a word out, so the word on either side goes too, in place of the margin.
    const start = left ? Math.min(left.start, gap.start - LEAST_WORD_MS.before) + MARGIN_BEFORE_MS : gap.start;
    const end = right ? Math.max(right.end, gap.end + LEAST_WORD_MS.after) - MARGIN_AFTER_MS : gap.end;
    const suspects = phrasesIn(words).flatMap((phrase) =>
      suspectsIn(phrase, words, harmless, { before, after }, isDictated ? REST_OF_GROUP : 0),
    );
    return spanning([{ start, end }, ...suspects]);
  });
}

function spanning(stretches: Stretch[]): Stretch {
  const times = stretches.flatMap(({ start, end }) => [start, end]);
  return { start: times.reduce((a, b) => Math.min(a, b)), end: times.reduce((a, b) => Math.max(a, b)) };
}

/** The unmasked words of a phrase that may be more of a detail. Doubt reaches as far as the next pause. */
function suspectsIn(
  phrase: number[],
  words: WordTime[],
  harmless: Set<WordTime>,
  { before, after }: Sides,
  reach: number,
): WordTime[] {
  const wordsAt = (wanted: (at: number) => boolean): WordTime[] =>
    phrase
      .filter(wanted)
      .flatMap((at) => words[at] ?? [])
      .filter((word) => harmless.has(word));
  const hasDoubt = (nearest: number, second: number): boolean =>
    phrase.includes(nearest) && wordsAt((at) => at === nearest || at === second).some(({ doubtful }) => doubtful);

  const holdsDetail = phrase.some((at) => before < at && at < after);
  const all = wordsAt(() => true);
  if (holdsDetail && all.filter(({ doubtful }) => doubtful).length >= GARBLED_SHARE * all.length) return all;
  const [left, right] = [hasDoubt(before, before - 1), hasDoubt(after, after + 1)];
  const isInReach = (at: number): boolean => holdsDetail && before - reach < at && at < after + reach;
  return wordsAt((at) => isInReach(at) || (at <= before ? left : right));
}

/** The indexes of the words between each two pauses. */
function phrasesIn(words: WordTime[]): number[][] {
  const phrases: number[][] = [];
  words.forEach(({ start }, at) => {
    if (start - (words[at - 1]?.end ?? -Infinity) >= PAUSE_MS) phrases.push([]);
    phrases.at(-1)?.push(at);
  });
  return phrases;
}
