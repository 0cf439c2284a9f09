export const MODEL_RATE = 16_000;

/** Loudness is measured in steps of this length. */
export const STEP_SECONDS = 0.02;

/** A stretch of sound, in seconds. */
export interface Range {
  start: number;
  end: number;
}

const PAUSE_STEPS = 15;

export const cut = (samples: Float32Array, sampleRate: number, { start, end }: Range): Float32Array =>
  samples.subarray(Math.max(0, Math.round(start * sampleRate)), Math.round(end * sampleRate));

/** The variance, which a constant offset does not raise. */
export function powerOf(samples: Float32Array): number {
  let sum = 0;
  let squares = 0;
  for (let index = 0; index < samples.length; index++) {
    const sample = samples[index] ?? 0;
    sum += sample;
    squares += sample * sample;
  }
  return samples.length ? Math.max(0, squares / samples.length - (sum / samples.length) ** 2) : 0;
}

/** The power of each step. */
export function envelopeOf(samples: Float32Array, sampleRate: number): Float32Array {
  const powers = new Float32Array(Math.ceil(samples.length / sampleRate / STEP_SECONDS));
  return powers.map((_, step) =>
    powerOf(cut(samples, sampleRate, { start: step * STEP_SECONDS, end: (step + 1) * STEP_SECONDS })),
  );
}

/** The middle of the quietest moment in `range`, where a cut is least likely to split a word. */
export function quietestTime(channels: Float32Array[], sampleRate: number, range: Range): number {
  const envelopes = channels.map((samples) => envelopeOf(cut(samples, sampleRate, range), sampleRate));
  const powers = Array.from(envelopes[0] ?? [], (_, step) => envelopes.reduce((sum, own) => sum + (own[step] ?? 0), 0));
  let quietest = { step: 0, power: Infinity };
  for (let step = 0; step + PAUSE_STEPS <= powers.length; step++) {
    // The middle counts most, so that the cut falls inside a pause that is shorter than the moment.
    const weight = (index: number): number => Math.min(index + 1, PAUSE_STEPS - index) ** 2;
    const power = powers.slice(step, step + PAUSE_STEPS).reduce((sum, own, index) => sum + own * weight(index), 0);
    if (power < quietest.power) quietest = { step, power };
  }
  return range.start + (quietest.step + PAUSE_STEPS / 2) * STEP_SECONDS;
}

/** A copy whose `power` is brought to `target`. */
export function amplified(samples: Float32Array, power: number, target: number): Float32Array {
  const gain = power ? Math.sqrt(target / power) : 1;
  const louder = new Float32Array(samples.length);
  for (let index = 0; index < samples.length; index++) louder[index] = (samples[index] ?? 0) * gain;
  return louder;
}
