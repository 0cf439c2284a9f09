import { halves } from "./detect";
import type { Listener } from "./listener";
import { MODEL_RATE, type Range, amplified, cut, powerOf } from "./loudness";
import { isRunaway, withoutLoops } from "./repetition";
import { type Utterance, layWords, utterancesOf } from "./utterances";

/** Padding helps with soft edges, but silence ahead of a short word often makes Moonshine return nothing. */
const PADDINGS = [
  { before: 0.2, after: 0.4 },
  { before: 0, after: 0.05 },
] as const;
/** Segments this close are heard together, as each is context for the others. The model loses its place in more. */
const TOGETHER = { gapSeconds: 1.5, seconds: 10 };
const SPEECH_POWER = 0.01;
const MIN_SECONDS = 0.1;
const MIN_SECONDS_TO_SPLIT = 3;

const lengthOf = (segments: Range[]): number => segments.reduce((sum, { start, end }) => sum + end - start, 0);
const spanOf = (segments: Range[]): Range => ({ start: segments[0]?.start ?? 0, end: segments.at(-1)?.end ?? 0 });

/**
 * What is said in the segments of one voice. Every moment of them is in an utterance. Without word times a segment is
 * the least that can be removed from the sound, so each is then heard alone.
 */
export function recognise(
  listen: Listener,
  samples: Float32Array,
  segments: Range[],
  timesWords: boolean,
): Utterance[] {
  /** Padding stops short of other speech. */
  function hear(together: Range[], { before, after }: (typeof PADDINGS)[number]): ReturnType<Listener> {
    const { start, end } = spanOf(together);
    const others = segments.filter((other) => other.end <= start || end <= other.start);
    const from = Math.max(0, start - before, ...others.map((other) => (other.end <= start ? other.end : 0)));
    const to = Math.min(end + after, ...others.map((other) => (end <= other.start ? other.start : Infinity)));
    const sound = cut(samples, MODEL_RATE, { start: from, end: to });
    if (sound.length < MIN_SECONDS * MODEL_RATE) return { text: "" };
    const { text, words } = listen(amplified(sound, powerOf(sound), SPEECH_POWER));
    return {
      text,
      words: words?.map((word) => ({
        ...word,
        start: from + word.start,
        peaks: word.peaks.map((peak) => from + peak),
      })),
    };
  }

  function alone(segment: Range, paddings: readonly (typeof PADDINGS)[number][] = PADDINGS): Utterance[] {
    const seconds = lengthOf([segment]);
    let looped = "";
    for (const padding of paddings) {
      const { text, words } = hear([segment], padding);
      if (text && !isRunaway(text, seconds)) {
        return words ? utterancesOf(layWords(words, [segment]).words) : [{ ...segment, text }];
      }
      // Long speech has a better chance in halves than with other padding.
      if (seconds >= MIN_SECONDS_TO_SPLIT)
        return halves(samples, segment).flatMap((half) => alone(half, PADDINGS.slice(1)));
      looped ||= text;
    }
    return [{ ...segment, text: withoutLoops(looped) }];
  }

  /** The model may skip a whole segment, above all a group of digits that is like the last. That one is heard again. */
  function inContext(together: Range[]): Utterance[] {
    const { text, words: heard = [] } = hear(together, PADDINGS[0]);
    const { words, unspoken } = layWords(heard, together);
    const isInsideWord = (segment: Range): boolean =>
      words.some(({ start, end }) => start < segment.start && segment.end < end);
    if (isRunaway(text, lengthOf(together)) || unspoken.some(isInsideWord))
      return together.flatMap((one) => alone(one));
    return [...utterancesOf(words), ...unspoken.flatMap((one) => alone(one))].sort((a, b) => a.start - b.start);
  }

  const groups = timesWords ? grouped(segments) : segments.map((segment) => [segment]);
  return groups.flatMap((group) => (group.length > 1 ? inContext(group) : group.flatMap((one) => alone(one))));
}

/** Splits at the longest pause until every group is short and close enough. */
function grouped(segments: Range[]): Range[][] {
  const gaps = segments.slice(1).map(({ start }, at) => start - (segments[at]?.end ?? 0));
  const longest = Math.max(...gaps);
  const isClose = longest < TOGETHER.gapSeconds && lengthOf([spanOf(segments)]) <= TOGETHER.seconds;
  if (isClose || !gaps.length) return [segments];
  const at = gaps.indexOf(longest) + 1;
  return [...grouped(segments.slice(0, at)), ...grouped(segments.slice(at))];
}
