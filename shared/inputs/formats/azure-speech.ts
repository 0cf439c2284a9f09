import { z } from "zod";
import type { AudioSpan, RawTranscript, TimedWord } from "../../call/transcript";
import type { Draft, DraftTurn } from "../draft";
import { readLocale } from "../locale";
import { toTranscript } from "../to-transcript";
import { field, numeric, parseShape, stringLike, tolerantObject } from "../shapes";
import { byOffset, readElapsed, ticksToMs } from "../times";

/** Each version writes times its own way, and some write them in all three. */
const times = {
  offsetInTicks: numeric.optional(),
  durationInTicks: numeric.optional(),
  offsetMilliseconds: numeric.optional(),
  durationMilliseconds: numeric.optional(),
  offset: z.union([z.number(), z.string()]).optional(),
  duration: z.union([z.number(), z.string()]).optional(),
};
type Times = z.output<z.ZodObject<typeof times>>;

const wordSchema = tolerantObject({
  ...times,
  word: z.string().optional(),
  displayText: z.string().optional(),
  text: z.string().optional(),
});

const phraseFields = {
  ...times,
  channel: numeric.pipe(z.int().min(0)).optional(),
  speaker: stringLike.optional(),
  locale: z.string().optional(),
};

const batchPhraseSchema = tolerantObject({
  ...phraseFields,
  speakerId: stringLike.optional(),
  channelNumber: numeric.pipe(z.int().min(0)).optional(),
  nBest: z
    .array(
      tolerantObject({
        display: z.string(),
        lexical: z.string().default(""),
        itn: z.string().default(""),
        maskedItn: z.string().default(""),
        words: z.array(wordSchema).optional(),
        displayWords: z.array(wordSchema).optional(),
      }),
    )
    .optional(),
  recognitionStatus: z.string().default("Success"),
}).refine((phrase) => phrase.nBest ?? phrase.recognitionStatus !== "Success", "expected nBest, but it is missing");

const fastPhraseSchema = tolerantObject({ ...phraseFields, text: z.string(), words: z.array(wordSchema).optional() });

const resultSchema = tolerantObject({
  ...times,
  recognizedPhrases: z.array(batchPhraseSchema).optional(),
  phrases: z.array(fastPhraseSchema).optional(),
  /** Version 2 has one of these for each channel. */
  audioFileResults: z
    .array(tolerantObject({ audioLengthInSeconds: numeric.optional(), segmentResults: z.array(batchPhraseSchema) }))
    .optional(),
}).refine(
  (result) => result.recognizedPhrases ?? result.phrases ?? result.audioFileResults,
  "expected recognizedPhrases or phrases, but both are missing",
);

type Phrase = DraftTurn & { channel: number; locale: string | undefined };

export const isSpeechResult = (json: unknown): boolean =>
  field(json, "recognizedPhrases", "combinedRecognizedPhrases", "combinedPhrases", "audioFileResults") !== undefined ||
  (field(json, "phrases") !== undefined && field(json, "durationMilliseconds") !== undefined);

/** Reads a result of Azure Speech: batch transcription of any version, or fast transcription. */
export const readSpeechResult = (json: unknown): RawTranscript => toTranscript(speechResultDraft(json));

export function speechResultDraft(json: unknown): Draft {
  const result = parseShape(resultSchema, json, "The Azure Speech result", "Save it again as the service wrote it.");
  const channels = result.audioFileResults ?? [];
  const phrases = [
    ...(result.recognizedPhrases ?? []).map((phrase) => readBatchPhrase(phrase, 0)),
    ...channels.flatMap(({ segmentResults }, channel) => segmentResults.map((one) => readBatchPhrase(one, channel))),
    ...(result.phrases ?? []).map(readFastPhrase),
    // Batch results group a stereo call's phrases by channel.
  ].sort(byOffset);

  const heard = phrases.filter(({ text }) => text.trim());
  const unheard = phrases.filter(({ text }) => !text.trim()).flatMap(toAudioSpan);
  const seconds = channels[0]?.audioLengthInSeconds;
  const durationMs = seconds === undefined ? timingOf(result).durationMs : Math.round(seconds * 1000);
  return {
    kind: "transcript",
    language: mostSpokenLocale(heard),
    ...(durationMs !== undefined && { durationMs }),
    turns: heard.map(({ locale, ...turn }) => ({ ...turn, ...localeOf(locale) })),
    ...(unheard.length > 0 && { unheard }),
  };
}

/** Callers change language, and redaction judges each turn by its own. */
function localeOf(identified: string | undefined): { locale?: string } {
  const locale = readLocale(identified);
  return locale ? { locale } : {};
}

function readBatchPhrase(phrase: z.output<typeof batchPhraseSchema>, defaultChannel: number): Phrase {
  const channel = phrase.channel ?? phrase.channelNumber ?? defaultChannel;
  const speaker = phrase.speaker ?? phrase.speakerId ?? String(channel + 1);
  const turn = { speaker, channel, locale: phrase.locale, ...timingOf(phrase) };
  // The alternatives are not sorted by confidence; the first is the service's choice.
  const best = phrase.nBest?.[0];
  if (!best) return { ...turn, text: "" };

  const { display, lexical, itn, maskedItn } = best;
  const spoken = { lexical, itn, maskedItn, ...timedWords(best.words) };
  return { ...turn, text: display, ...timedWords(best.displayWords), ...(lexical && { spoken }) };
}

function readFastPhrase(phrase: z.output<typeof fastPhraseSchema>): Phrase {
  const { channel = 0, speaker = String(channel + 1), locale, text } = phrase;
  return { speaker, channel, locale, ...timingOf(phrase), text, ...timedWords(phrase.words) };
}

function timingOf(times: Times): { offsetMs?: number; durationMs?: number } {
  const offsetMs = toMs(times.offsetInTicks, times.offsetMilliseconds, times.offset);
  const durationMs = toMs(times.durationInTicks, times.durationMilliseconds, times.duration);
  return { ...(offsetMs !== undefined && { offsetMs }), ...(durationMs !== undefined && { durationMs }) };
}

/** `plain` is in ticks in version 2, and an ISO 8601 duration later. The schema allows negative durations. */
function toMs(ticks?: number, milliseconds?: number, plain?: number | string): number | undefined {
  const plainMs = (): number | undefined => (typeof plain === "number" ? ticksToMs(plain) : readElapsed(plain ?? ""));
  const ms = ticks === undefined ? (milliseconds ?? plainMs()) : ticksToMs(ticks);
  return ms === undefined || ms > Number.MAX_SAFE_INTEGER ? undefined : Math.max(0, Math.round(ms));
}

/** All the words or none: with one missing, audio would be silenced at the wrong place. */
function timedWords(written: z.output<typeof wordSchema>[] = []): { words?: TimedWord[] } {
  const words: TimedWord[] = [];
  for (const word of written) {
    const text = word.displayText ?? word.word ?? word.text;
    const { offsetMs, durationMs = 0 } = timingOf(word);
    if (text === undefined || offsetMs === undefined) return {};
    words.push({ text, offsetMs, durationMs });
  }
  return words.length > 0 ? { words } : {};
}

const toAudioSpan = ({ channel, offsetMs, durationMs }: Phrase): AudioSpan[] =>
  offsetMs !== undefined && durationMs ? [{ channel, offsetMs, durationMs }] : [];

function mostSpokenLocale(phrases: Phrase[]): string | undefined {
  const characters = new Map<string, number>();
  for (const { locale, text } of phrases) {
    if (locale) characters.set(locale, (characters.get(locale) ?? 0) + text.length);
  }
  return [...characters].sort(([, a], [, b]) => b - a)[0]?.[0];
}
