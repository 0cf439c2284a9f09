import { CallError, type Problem } from "../call/errors";
import type { Options } from "../call/options";
import { PII_CATEGORIES } from "../call/options/redaction";
import { type AudioSpan, isTimed, type RawTranscript, type Transcript, type Turn } from "../call/transcript";
import type { EngineContext, Finding, PiiFinder } from "../call/engines";
import { maskConversation } from "./find";
import { checkLanguage, isEnglishLocale, languageOf } from "./language";
import { misheardGroups } from "./misheard-groups";
import { Evidence } from "./recognizers/hit";
import type { Redacted } from "../call/redacted";
import type { Span } from "./spans";

export interface Redaction {
  transcript: Redacted<Transcript>;
  warnings: Problem[];
  /** Where the cloud finder says that details are spoken. */
  audio: AudioSpan[];
  /** The indexes of the turns after which a personal detail is still being asked for or given. */
  sensitiveTurns: number[];
}

/** Masks what the guard or the cloud finder finds. */
export async function redactTranscript(
  raw: RawTranscript,
  cloudFinder: PiiFinder | undefined,
  context: EngineContext,
): Promise<Redaction> {
  const { redaction } = context.options;
  const locale = raw.locale ?? context.options.locale;
  const cloud = await cloudFinder?.find(raw, context);
  const language = languageOf(raw.turns, locale);
  const warnings = cloudFinder ? [] : checkLanguage(language, redaction);

  const clues = {
    // A cloud finder that was told the wrong language may find little, so the English rules stay on beside it.
    english: language !== "other" || (cloudFinder !== undefined && isEnglishLocale(locale)),
    found: (cloudFinder && cloud?.findings.map((finding) => toSpan(finding, cloudFinder.name, raw))) ?? [],
    names: raw.labels?.map(({ label }) => label),
    // A recogniser that gives no word times is a small one.
    isRough: raw.kind === "audio" && !raw.turns.some(isTimed),
  };
  if (clues.isRough) {
    // Groups take the category of the number that they belong to, so that it is theirs even if it is switched off.
    const everything = { ...redaction, categories: [...PII_CATEGORIES], exclude: [] };
    clues.found = [...clues.found, ...misheardGroups(raw, maskConversation(raw.turns, everything, clues))];
  }
  const masked = maskConversation(raw.turns, redaction, clues);

  const turns = raw.turns.map(({ id, participantId, role, channel, offsetMs, durationMs }, index): Turn => {
    const { text = "", entities = [] } = masked.turns[index] ?? {};
    return { id, participantId, role, channel, offsetMs, durationMs, text, entities };
  });
  return {
    transcript: restoreRedacted({ kind: raw.kind, locale, durationMs: raw.durationMs, turns }),
    warnings,
    audio: cloud?.audio ?? [],
    sensitiveTurns: masked.sensitiveTurns,
  };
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
  const english = languageOf(turns, "en") !== "other";
  return maskConversation(turns, options.redaction, { english }).turns[0]?.text ?? "";
}

/** Gives back its type to a transcript that `redactTranscript` made and storage kept. */
export const restoreRedacted = (stored: Transcript): Redacted<Transcript> => stored as Redacted<Transcript>;
