import { Vad } from "sherpa-onnx-node";
import { MODEL_RATE, type Range, STEP_SECONDS, amplified, cut, quietestTime } from "./loudness";

const WINDOW_SAMPLES = 512;
/** Doubt about a word costs its whole segment of the sound, so a segment ends at the first real pause. */
const PAUSE_SECONDS = 0.35;
/** Past the first length the detector takes any short pause. Past the second a cut is forced. */
const LONG_SECONDS = 8;
const MAX_SECONDS = 12;
/** The detector misses quiet voices, so the loudest step is brought to this power. */
const PEAK_POWER = 0.1;
/** -70 dBFS, and 50 dB below the loudest step. */
const SILENT_POWER = 1e-7;
const SILENT_SHARE = 1e-5;
const LEAD_SECONDS = 0.5;

export type Detector = (samples: Float32Array, envelope: Float32Array) => Range[];

/** Finds speech with Silero, in sound at the model's rate. */
export function loadDetector(model: string): Detector {
  const sileroVad = {
    model,
    threshold: 0.3,
    minSpeechDuration: 0.1,
    minSilenceDuration: PAUSE_SECONDS,
    maxSpeechDuration: LONG_SECONDS,
    windowSize: WINDOW_SAMPLES,
  };
  const vad = new Vad({ sileroVad, sampleRate: MODEL_RATE, numThreads: 1 }, 60);

  function speechIn(samples: Float32Array, offset: number): Range[] {
    vad.reset();
    for (let start = 0; start < samples.length; start += WINDOW_SAMPLES) {
      vad.acceptWaveform(samples.subarray(start, start + WINDOW_SAMPLES));
    }
    vad.flush();
    const found: Range[] = [];
    while (!vad.isEmpty()) {
      const segment = vad.front(false);
      vad.pop();
      const start = offset + segment.start / MODEL_RATE;
      found.push({ start, end: start + segment.samples.length / MODEL_RATE });
    }
    return found;
  }

  return (samples, envelope) => {
    const loudest = envelope.reduce((most, power) => Math.max(most, power), 0);
    return soundIn(envelope, Math.max(SILENT_POWER, loudest * SILENT_SHARE))
      .flatMap((range) => speechIn(amplified(cut(samples, MODEL_RATE, range), loudest, PEAK_POWER), range.start))
      .flatMap((range) => shortened(samples, range));
  };
}

/** Each side of a stereo call is silent half the time, and the detector need not listen to that. */
function soundIn(envelope: Float32Array, silentPower: number): Range[] {
  const ranges: Range[] = [];
  envelope.forEach((power, step) => {
    if (power <= silentPower) return;
    const time = step * STEP_SECONDS;
    const range = { start: Math.max(0, time - LEAD_SECONDS), end: time + PAUSE_SECONDS + LEAD_SECONDS };
    const last = ranges.at(-1);
    if (last && range.start <= last.end) last.end = range.end;
    else ranges.push(range);
  });
  return ranges;
}

function shortened(samples: Float32Array, range: Range): Range[] {
  return range.end - range.start <= MAX_SECONDS
    ? [range]
    : halves(samples, range).flatMap((half) => shortened(samples, half));
}

/** Splits speech at its quietest moment away from the ends. */
export function halves(samples: Float32Array, { start, end }: Range): Range[] {
  const quarter = (end - start) / 4;
  const middle = quietestTime([samples], MODEL_RATE, { start: start + quarter, end: end - quarter });
  return [
    { start, end: middle },
    { start: middle, end },
  ];
}
