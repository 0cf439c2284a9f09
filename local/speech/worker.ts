import { LinearResampler } from "sherpa-onnx-node";
import { type Detector, MODEL_RATE, loadDetector } from "./detect";
import { withoutEcho } from "./echo";
import { envelopeOf } from "./loudness";
import type { Models } from "./models";
import type { Piece } from "./pieces";
import { type Recogniser, type Utterance, loadRecogniser } from "./recognise";

export interface Job {
  models: Models;
  language: string;
  piece: Piece;
}

interface Loaded {
  language: string;
  detect: Detector;
  recognise: Recogniser;
}

let loaded: Loaded | undefined;

export function load(models: Models, language: string): Loaded {
  if (loaded?.language !== language) {
    loaded = {
      language,
      detect: loadDetector(models.detector),
      recognise: loadRecogniser(models.recogniser, language),
    };
  }
  return loaded;
}

/** Runs in a worker thread. Gives the utterances of each voice, timed from the start of the recording. */
export function transcribePiece({ models, language, piece }: Job): Utterance[][] {
  const { detect, recognise } = load(models, language);
  const { sampleRate, startSeconds } = piece;
  const voices = piece.voices.map((original) => {
    // Despite its name this is a windowed-sinc filter.
    const samples = sampleRate === MODEL_RATE ? original : new LinearResampler(sampleRate, MODEL_RATE).flush(original);
    const envelope = envelopeOf(original, sampleRate);
    return { samples, envelope, segments: detect(samples, envelope) };
  });

  return voices.map((voice) => {
    const segments = withoutEcho(
      voice,
      voices.filter((other) => other !== voice),
    );
    return segments
      .flatMap((speech, index) => {
        const room = { start: segments[index - 1]?.end ?? 0, end: segments[index + 1]?.start ?? Infinity };
        return recognise(voice.samples, speech, room);
      })
      .map(({ start, end, text }) => ({ start: startSeconds + start, end: startSeconds + end, text }));
  });
}
