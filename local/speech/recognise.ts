import { OfflineRecognizer } from "sherpa-onnx-node";
import { MODEL_RATE, halves } from "./detect";
import { type Range, amplified, cut, powerOf } from "./loudness";
import type { Models } from "./models";
import { isRunaway, withoutLoops } from "./repetition";

/** Speech and what was heard in it, which may be nothing. */
export interface Utterance extends Range {
  text: string;
}

/** `room` is how far padding may reach without taking in other speech. */
export type Recogniser = (samples: Float32Array, speech: Range, room: Range) => Utterance[];

/** Padding helps with soft edges, but silence ahead of a short word often makes Moonshine return nothing. */
const PADDINGS = [
  { before: 0.2, after: 0.4 },
  { before: 0, after: 0.05 },
];
const SPEECH_POWER = 0.01;
const MIN_SECONDS = 0.1;
const MIN_SECONDS_TO_SPLIT = 3;

export function loadRecogniser({ kind, encoder, decoder, tokens }: Models["recogniser"], language: string): Recogniser {
  const model =
    kind === "moonshine"
      ? { moonshine: { encoder, mergedDecoder: decoder } }
      : { whisper: { encoder, decoder, language, task: "transcribe" } };
  // A second thread adds nothing to models this small. There is a worker for each core instead.
  const recognizer = new OfflineRecognizer({ modelConfig: { ...model, tokens, numThreads: 1 } });

  function listen(sound: Float32Array): string {
    if (sound.length < MIN_SECONDS * MODEL_RATE) return "";
    const stream = recognizer.createStream();
    stream.acceptWaveform({ samples: amplified(sound, powerOf(sound), SPEECH_POWER), sampleRate: MODEL_RATE });
    recognizer.decode(stream);
    const text = recognizer.getResult(stream).text.replace(/\s+/g, " ").trim();
    return /[\p{L}\p{N}]/u.test(text) ? text : "";
  }

  return function recognise(samples, speech, room): Utterance[] {
    const seconds = speech.end - speech.start;
    let looped = "";
    for (const { before, after } of PADDINGS) {
      const padded = {
        start: Math.max(room.start, speech.start - before),
        end: Math.min(room.end, speech.end + after),
      };
      const text = listen(cut(samples, MODEL_RATE, padded));
      if (text && !isRunaway(text, seconds)) return [{ ...speech, text }];
      // Long speech has a better chance in halves than with other padding.
      if (seconds >= MIN_SECONDS_TO_SPLIT)
        return halves(samples, speech).flatMap((half) => recognise(samples, half, half));
      looped ||= text;
    }
    return [{ ...speech, text: withoutLoops(looped) }];
  };
}
