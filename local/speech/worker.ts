import { LinearResampler } from "sherpa-onnx-node";
import { type Detector, MODEL_RATE, loadDetector } from "./detect";
import { isEcho } from "./echo";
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
  const voices = piece.voices.map((original) => ({ original, envelope: envelopeOf(original, piece.sampleRate) }));

  return voices.map(({ original, envelope }) => {
    // Despite its name this is a windowed-sinc filter.
    const samples =
      piece.sampleRate === MODEL_RATE ? original : new LinearResampler(piece.sampleRate, MODEL_RATE).flush(original);
    const others = voices.filter((other) => other.original !== original);
    const segments = detect(samples, envelope);
    return segments
      .flatMap((speech, index) => {
        if (others.some((other) => isEcho(envelope, other.envelope, speech))) return [];
        const room = { start: segments[index - 1]?.end ?? 0, end: segments[index + 1]?.start ?? Infinity };
        return recognise(samples, speech, room);
      })
      .map(({ start, end, text }) => ({ start: piece.startSeconds + start, end: piece.startSeconds + end, text }));
  });
}
