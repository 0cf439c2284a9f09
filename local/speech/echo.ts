import { type Range, STEP_SECONDS, cut } from "./loudness";

const MAX_DELAY_STEPS = 0.5 / STEP_SECONDS;
/** An echo is at least 10 dB quieter than the voice that it repeats, and rises and falls with it. */
const MAX_POWER_SHARE = 0.1;
const MIN_CORRELATION = 0.9;

/** Whether what one channel holds in `range` is only another's voice, heard through the line or across the room. */
export function isEcho(envelope: Float32Array, other: Float32Array, range: Range): boolean {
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
