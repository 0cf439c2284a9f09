import type { Problem } from "../../call/errors";
import { MINUTE_MS } from "../../clock";
import type { Options } from "../../call/options";
import { languageOf } from "../../call/options/speech";
import { speechLanguage, speechLocale } from "./locales";

/** How Speech is to hear a recording. It holds for a whole batch job, so only recordings with the same can share one. */
export interface Recognition {
  locale: string;
  /** For language identification. They include `locale`. */
  candidateLocales?: string[];
  stereo: boolean;
  /** Present when speakers are to be told apart by voice. */
  maxSpeakers?: number;
  model?: string;
  profanity: Options["speech"]["profanity"];
}

const MOST_DIARIZED_MINUTES = 240;

const SPEAKERS_NOT_TOLD_APART: Problem = {
  code: "no-diarization",
  message:
    `Azure Speech tells speakers apart only in mono recordings under ${MOST_DIARIZED_MINUTES} minutes, so all turns ` +
    "have one speaker. Split the recording, or record each speaker on a channel of their own.",
};

const MODEL_IGNORED: Problem = {
  code: "model-ignored",
  message:
    "Batch transcription uses base models whenever it identifies the language, so the custom model was not used. " +
    "Leave out speech.candidateLocales, and set locale to the model's.",
};

const localesAskedFor = ({ locale, speech }: Options): string[] => speech.candidateLocales ?? [locale];

function localesReplaced(options: Options): Problem[] {
  return localesAskedFor(options).flatMap((asked) => {
    const { locale, isOtherRegion } = speechLocale(asked);
    const message = `Azure Speech does not list the locale ${asked}, so ${locale} was used. Name a listed one to choose another.`;
    return isOtherRegion ? [{ code: "locale-replaced", message }] : [];
  });
}

export function warningsOf(recognition: Recognition, options: Options, mode: "batch" | "fast"): Problem[] {
  const { stereo, maxSpeakers, candidateLocales, model } = recognition;
  const isCustom = model !== undefined && !/^base\//i.test(model);
  return [
    ...(!stereo && maxSpeakers === undefined ? [SPEAKERS_NOT_TOLD_APART] : []),
    ...(mode === "batch" && candidateLocales && isCustom ? [MODEL_IGNORED] : []),
    ...localesReplaced(options),
  ];
}

export function recognitionFor(audio: { stereo: boolean; durationMs: number }, options: Options): Recognition {
  const { model, profanity, maxSpeakers } = options.speech;
  // Two names may be one language to Speech, as `no` and `nb` are.
  const locales = localesAskedFor(options)
    .map((asked) => speechLocale(asked).locale)
    .filter((locale, index, all) => index === all.findIndex((other) => languageOf(other) === languageOf(locale)));
  const main = locales.find((each) => languageOf(each) === speechLanguage(options.locale)) ?? locales[0];
  // Speech accepts stereo or overlong audio with diarization, then fails the file hours later.
  const diarize = !audio.stereo && audio.durationMs < MOST_DIARIZED_MINUTES * MINUTE_MS;
  return {
    locale: main ?? options.locale,
    candidateLocales: locales.length > 1 ? locales.toSorted() : undefined,
    stereo: audio.stereo,
    maxSpeakers: diarize ? maxSpeakers : undefined,
    model,
    profanity,
  };
}
