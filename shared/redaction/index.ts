import { CallError, type Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { PiiCategory } from "../call/options/redaction";
import type { AudioSpan, RawTranscript, Transcript, Turn } from "../call/transcript";
import type { EngineContext, Finding, PiiFinder } from "../call/engines";
import { checkCoverage } from "./coverage";
import { maskConversation } from "./find";
import { codeOf, languagesOf } from "./language";
import { Evidence } from "./recognizers/hit";
import type { Redacted } from "../call/redacted";
import type { Span } from "./spans";
import { maskTranscript } from "./transcript";

export interface Redaction {
  transcript: Redacted<Transcript>;
  warnings: Problem[];
  /** Where the cloud finder says that details are spoken. */
  audio: AudioSpan[];
  /** The indexes of the turns after which a personal detail is still being asked for or given. */
  sensitiveTurns: number[];
  /** Questions for a detail to which no answer was found, by the turn that asks. */
  unanswered: { turnId: string; category: PiiCategory }[];
}

/** Masks what the guard or the cloud finder finds. */
export async function redactTranscript(
  raw: RawTranscript,
  cloudFinder: PiiFinder | undefined,
  context: EngineContext,
): Promise<Redaction> {
  const { redaction } = context.options;
  const locale = raw.locale ?? context.options.locale;
  const languages = languagesOf(raw.turns, locale);
  const cloudLooksFor = cloudFinder && ((language: string) => cloudFinder.looksFor?.(language, raw.kind) ?? []);
  const warnings = checkCoverage(raw.turns, languages, redaction, cloudLooksFor);
  const cloud = await cloudFinder?.find(withLocales(raw, languages, locale), context);

  const found = (cloudFinder && cloud?.findings.map((finding) => toSpan(finding, cloudFinder.name, raw))) ?? [];
  const masked = maskTranscript(raw, redaction, { languages, found });

  const turns = raw.turns.map(({ id, participantId, role, channel, offsetMs, durationMs }, index): Turn => {
    const { text = "", entities = [] } = masked.turns[index] ?? {};
    return { id, participantId, role, channel, offsetMs, durationMs, text, entities };
  });
  return {
    transcript: restoreRedacted({ kind: raw.kind, locale, durationMs: raw.durationMs, turns }),
    warnings,
    audio: cloud?.audio ?? [],
    sensitiveTurns: masked.sensitiveTurns,
    unanswered: masked.unanswered.map(({ turn, category }) => ({ turnId: raw.turns[turn]?.id ?? "", category })),
  };
}

/** Gives each turn the language that it was judged to be in. A declared locale that agrees says more, such as a script. */
function withLocales(raw: RawTranscript, languages: string[], callLocale: string): RawTranscript {
  const turns = raw.turns.map((turn, index) => {
    const declared = turn.locale ?? callLocale;
    return { ...turn, locale: codeOf(declared) === languages[index] ? declared : languages[index] };
  });
  return { ...raw, turns };
}

/** A finding that is not in the text means that the finder's offsets cannot be trusted, and so nothing is published. */
function toSpan({ turn, category, offset, length }: Finding, foundBy: string, raw: RawTranscript): Span {
  const textLength = raw.turns[turn]?.text.length ?? 0;
  if (!(offset >= 0 && length >= 0 && offset + length <= textLength)) {
    throw new CallError(
      "misplaced-finding",
      "The PII engine placed a personal detail outside the call's text, so its masks cannot be trusted. Retry the call.",
    );
  }
  return { turn, start: offset, end: offset + length, category, evidence: Evidence.cue, foundBy };
}

/** Runs the guard on one free text, such as a generated summary, in whatever language. */
export function redactText(text: string, options: Options): string {
  const turns = [{ text }];
  return maskConversation(turns, options.redaction, { languages: languagesOf(turns, "en") }).turns[0]?.text ?? "";
}

/** Gives back its type to a transcript that `redactTranscript` made and storage kept. */
export const restoreRedacted = (stored: Transcript): Redacted<Transcript> => stored as Redacted<Transcript>;
