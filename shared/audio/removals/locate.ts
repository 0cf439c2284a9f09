import { PAUSE_MS } from "../../call/phrases";
import type { Entity } from "../../call/transcript";
import { MARGIN_AFTER_MS, MARGIN_BEFORE_MS, type Stretch } from "./stretch";
import type { Timing, WordTime } from "./words";

type Place = Pick<Entity, "offset" | "length"> & { category?: string };

/** With this share of its unmasked words in doubt, a phrase is garbled: any of them may be more of the detail. */
const GARBLED_SHARE = 0.25;
/** "Eight eight" may be heard, and firmly, as "Hey, hey". So all but a name take the rest of a group of four with them. */
const GROUP_WORDS = 3;

/**
 * When the masked words of a turn are spoken. Each stretch runs from the end of the last word that is known to be
 * harmless to the start of the next, so that it holds whatever the recogniser misheard, merged or skipped between them.
 */
export function locate({ words, isRough }: Timing, whole: Stretch, masks: Place[]): Stretch[] {
  const harmless = words.map(
    ({ place }) => place && !masks.some(({ offset, length }) => place.offset < offset + length && offset < place.end),
  );
  return masks.map(({ offset, length, category = "Person" }) => {
    const before = words.findLastIndex(({ place }, at) => harmless[at] && place && place.end <= offset);
    const next = words.findIndex(({ place }, at) => harmless[at] && place && place.offset >= offset + length);
    const after = next < 0 ? words.length : next;
    const between = words.slice(before + 1, after);
    if (!between.length) return whole;
    return spanning([
      ...between.flatMap(({ start, end }) => [start, end]),
      words[before]?.end ?? whole.start,
      words[after]?.start ?? whole.end,
      ...(isRough ? roughBounds(words, harmless, before, after, category === "Person" ? 0 : GROUP_WORDS) : []),
    ]);
  });
}

const spanning = (times: number[]): Stretch => ({
  start: times.reduce((a, b) => Math.min(a, b)),
  end: times.reduce((a, b) => Math.max(a, b)),
});

/**
 * A rough recogniser may be a word out, in time or in what it took for the detail. So the word on either side goes too,
 * in place of the usual margin if it is the longer. Doubt reaches as far as the next pause.
 */
function roughBounds(words: WordTime[], harmless: unknown[], before: number, after: number, reach: number): number[] {
  const [left, right] = [words[before], words[after]];
  const bounds = [...(left ? [left.start + MARGIN_BEFORE_MS] : []), ...(right ? [right.end - MARGIN_AFTER_MS] : [])];
  for (const phrase of phrasesIn(words)) {
    const hasDoubt = (...near: number[]): boolean => near.some((at) => phrase.includes(at) && words[at]?.doubtful);
    const others = phrase.filter((at) => harmless[at]);
    const holdsDetail = phrase.some((at) => before < at && at < after);
    const beside = holdsDetail ? phrase.filter((at) => before - reach < at && at < after + reach) : [];
    bounds.push(...beside.flatMap((at) => (harmless[at] ? [words[at]?.start ?? 0, words[at]?.end ?? 0] : [])));
    const isGarbled = holdsDetail && others.filter((at) => words[at]?.doubtful).length >= GARBLED_SHARE * others.length;
    const { start, end } = spanning(phrase.flatMap((at) => [words[at]?.start ?? 0, words[at]?.end ?? 0]));
    if (isGarbled || (phrase.includes(before) && hasDoubt(before, before - 1))) bounds.push(start);
    if (isGarbled || (phrase.includes(after) && hasDoubt(after, after + 1))) bounds.push(end);
  }
  return bounds;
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
