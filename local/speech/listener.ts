import { OfflineRecognizer } from "sherpa-onnx-node";
import { MODEL_RATE } from "./loudness";
import type { Models } from "./models";

/** Times are in seconds from the start of the sound. */
export interface HeardWord {
  text: string;
  start: number;
  /** A moment inside each of its parts. Those of "4539-1488" may lie on both sides of a pause. */
  peaks: number[];
  isDoubtful: boolean;
}

/** One decoding of some sound at the model's rate. The words, from a model that times them, make up the text. */
export type Listener = (sound: Float32Array) => { text: string; words?: HeardWord[] };

/** Any model that sherpa-onnx runs. It gives no times. */
export function sherpaListener({ kind, encoder, decoder, tokens }: Models["recogniser"], language: string): Listener {
  const model =
    kind === "moonshine"
      ? { moonshine: { encoder, mergedDecoder: decoder } }
      : { whisper: { encoder, decoder, language, task: "transcribe" } };
  // A second thread adds nothing to models this small. There is a worker for each core instead.
  const recognizer = new OfflineRecognizer({ modelConfig: { ...model, tokens, numThreads: 1 } });

  return (samples) => {
    const stream = recognizer.createStream();
    stream.acceptWaveform({ samples, sampleRate: MODEL_RATE });
    recognizer.decode(stream);
    const text = recognizer.getResult(stream).text.replace(/\s+/g, " ").trim();
    return { text: /[\p{L}\p{N}]/u.test(text) ? text : "" };
  };
}
