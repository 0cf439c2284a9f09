import FFT from "fft.js";
import { MODEL_RATE } from "../loudness";

/** How a voice sounds over some speech: the mean of its mel cepstra, which ignore loudness. */
export interface Voiceprint {
  frames: number;
  mean: Float32Array;
}

export const COEFFICIENTS = 19;

const WINDOW = 512;
const HOP = 160;
/** What a telephone line carries. */
const BANDS = { count: 30, fromHz: 100, toHz: 3800 };
/** The quietest frames are the line's sound more than the speaker's. */
const QUIET_SHARE = 0.25;

const fft = new FFT(WINDOW);
const HANN = Float32Array.from({ length: WINDOW }, (_, at) => Math.sin((Math.PI * (at + 0.5)) / WINDOW) ** 2);
const melOf = (hz: number): number => Math.log1p(hz / 700);
/** Where each bin of the spectrum lies among the bands, whose middles are at 1, 2, 3 and so on. */
const PLACES = Array.from({ length: (BANDS.toHz * WINDOW) / MODEL_RATE }, (_, bin) => {
  const [low, high] = [melOf(BANDS.fromHz), melOf(BANDS.toHz)];
  return Math.max(0, ((melOf((bin * MODEL_RATE) / WINDOW) - low) / (high - low)) * (BANDS.count + 1));
});
const COSINES = Array.from({ length: COEFFICIENTS }, (_, order) =>
  Float32Array.from({ length: BANDS.count }, (__, band) =>
    Math.cos((Math.PI * (order + 1) * (band + 0.5)) / BANDS.count),
  ),
);

export function dot(left: ArrayLike<number>, right: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < left.length; at++) sum += (left[at] ?? 0) * (right[at] ?? 0);
  return sum;
}

/** The power in each band of each frame. */
function bandsOf(sound: Float32Array): Float32Array[] {
  const [windowed, spectrum] = [new Float32Array(WINDOW), new Float32Array(2 * WINDOW)];
  return Array.from({ length: Math.floor((sound.length - WINDOW) / HOP) + 1 }, (_, frame) => {
    for (let at = 0; at < WINDOW; at++) windowed[at] = (sound[frame * HOP + at] ?? 0) * (HANN[at] ?? 0);
    fft.realTransform(spectrum, windowed);
    const bands = new Float32Array(BANDS.count + 2);
    PLACES.forEach((place, bin) => {
      const power = (spectrum[2 * bin] ?? 0) ** 2 + (spectrum[2 * bin + 1] ?? 0) ** 2;
      const below = Math.floor(place);
      bands[below] = (bands[below] ?? 0) + power * (1 - (place - below));
      bands[below + 1] = (bands[below + 1] ?? 0) + power * (place - below);
    });
    return bands.subarray(1, -1);
  });
}

/**
 * The print of one utterance. How its frames vary about their mean is added to `scatter`, a square matrix: that is how
 * a voice varies with what is said, and so the yardstick for how far two voices differ.
 */
export function voiceprintOf(sound: Float32Array, scatter: Float64Array): Voiceprint {
  const byPower = bandsOf(sound)
    .map((bands) => ({ bands, power: bands.reduce((sum, power) => sum + power, 0) }))
    .sort((a, b) => a.power - b.power);
  const cepstra = byPower.slice(Math.floor(byPower.length * QUIET_SHARE)).map(({ bands }) => {
    const levels = bands.map((power) => Math.log(power + 1e-9));
    return COSINES.map((cosine) => dot(cosine, levels));
  });
  const mean = Float32Array.from(COSINES, (_, order) =>
    cepstra.reduce((sum, cepstrum) => sum + (cepstrum[order] ?? 0) / cepstra.length, 0),
  );
  for (const cepstrum of cepstra) {
    const offsets = cepstrum.map((value, order) => value - (mean[order] ?? 0));
    for (let row = 0, cell = 0; row < COEFFICIENTS; row++) {
      for (const offset of offsets) scatter[cell] = (scatter[cell++] ?? 0) + offset * (offsets[row] ?? 0);
    }
  }
  return { frames: cepstra.length, mean };
}
