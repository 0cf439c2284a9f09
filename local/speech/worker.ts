import { LinearResampler } from "sherpa-onnx-node";
import { type Detector, loadDetector } from "./detect";
import { withoutEcho } from "./echo";
import { type Listener, sherpaListener } from "./listener";
import { MODEL_RATE, cut, envelopeOf } from "./loudness";
import type { Models } from "./models";
import type { Sessions } from "./moonshine/search";
import type { Piece } from "./pieces";
import { recognise } from "./recognise";
import { COEFFICIENTS, type Voiceprint, voiceprintOf } from "./speakers/voiceprint";
import { type Utterance, delayed } from "./utterances";

export interface Job {
  models: Models;
  /** The built-in model, loaded already. Without it sherpa-onnx loads the recogniser's files. */
  sessions?: Sessions;
  language: string;
  piece: Piece;
}

export interface HeardPiece {
  /** The utterances of each voice, timed from the start of the recording. With one voice, those with text have a print. */
  voices: (Utterance & { print?: Voiceprint })[][];
  scatter: Float64Array;
}

interface Loaded {
  language: string;
  detect: Detector;
  listen: Listener;
}

let loaded: Loaded | undefined;

export function load(models: Models, language: string, sessions?: Sessions): Loaded {
  if (loaded?.language !== language) {
    loaded = { language, detect: loadDetector(models.detector), listen: listenerFor(models, language, sessions) };
  }
  return loaded;
}

function listenerFor({ recogniser }: Models, language: string, sessions?: Sessions): Listener {
  if (!sessions) return sherpaListener(recogniser, language);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- It loads native code that only this model needs.
  const { moonshineListener } = require("./moonshine") as typeof import("./moonshine");
  return moonshineListener(sessions, recogniser.tokens);
}

/** Runs in a worker thread. */
export function transcribePiece({ models, sessions, language, piece }: Job): HeardPiece {
  const { detect, listen } = load(models, language, sessions);
  const { sampleRate, startSeconds } = piece;
  const voices = piece.voices.map((original) => {
    // Despite its name this is a windowed-sinc filter.
    const samples = sampleRate === MODEL_RATE ? original : new LinearResampler(sampleRate, MODEL_RATE).flush(original);
    const envelope = envelopeOf(original, sampleRate);
    return { samples, envelope, segments: detect(samples, envelope) };
  });

  const isMono = voices.length === 1;
  const scatter = new Float64Array(isMono ? COEFFICIENTS ** 2 : 0);
  const heard = voices.map((voice) => {
    const segments = withoutEcho(
      voice,
      voices.filter((other) => other !== voice),
    );
    return recognise(listen, voice.samples, segments, Boolean(sessions)).map((one) => ({
      ...delayed(one, startSeconds),
      ...(isMono && one.text && { print: voiceprintOf(cut(voice.samples, MODEL_RATE, one), scatter) }),
    }));
  });
  return { voices: heard, scatter };
}
