import { type Range, STEP_SECONDS, cut } from "./loudness";

const MAX_DELAY_STEPS = 0.5 / STEP_SECONDS;
/** An echo is at least 10 dB quieter than the voice that it repeats, and rises and falls with it. */
const MAX_POWER_SHARE = 0.1;
const MIN_CORRELATION = 0.93;
/** The last of an echo outlasts the voice by about this much. What is left of a segment must be longer. */
const TAIL_SECONDS = 0.3;

interface Voice {
  envelope: Float32Array;
  segments: Range[];
}

/** A voice's segments without the parts that are only another's, heard through the line or across the room. */
export function withoutEcho(voice: Voice, others: Voice[]): Range[] {
  let segments = voice.segments;
  for (const other of others) {
    for (const original of other.segments) {
      segments = segments.flatMap(({ start, end }) => {
        const shared = { start: Math.max(start, original.start), end: Math.min(end, original.end + TAIL_SECONDS) };
        if (shared.end - shared.start < TAIL_SECONDS || !isEcho(voice.envelope, other.envelope, shared))
          return [{ start, end }];
        const rest = [
          { start, end: shared.start },
          { start: shared.end, end },
        ];
        return rest.filter((part) => part.end - part.start > TAIL_SECONDS);
      });
    }
  }
  return segments;
}

function isEcho(envelope: Float32Array, other: Float32Array, range: Range): boolean {
  const levels = (powers: Float32Array, delaySteps: number): number[] => {
    const delay = delaySteps * STEP_SECONDS;
    return Array.from(cut(powers, 1 / STEP_SECONDS, { start: range.start - delay, end: range.end - delay }), Math.sqrt);
  };
  const own = levels(envelope, 0);
  for (let delay = 0; delay <= MAX_DELAY_STEPS && delay * STEP_SECONDS <= range.start; delay++) {
    const original = levels(other, delay);
    const isQuieter = dot(own, own) < MAX_POWER_SHARE * dot(original, original);
    if (isQuieter && correlation(own, original) > MIN_CORRELATION) return true;
  }
  return false;
}

const dot = (left: number[], right: number[]): number =>
  left.reduce((sum, value, index) => sum + value * (right[index] ?? 0), 0);

function correlation(left: number[], right: number[]): number {
  const [a, b] = [centred(left), centred(right)];
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

function centred(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}
