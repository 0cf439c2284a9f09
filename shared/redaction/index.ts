import type { Problem } from "../call/errors";
import type { Options } from "../call/options";
import type { AudioSpan, RawTranscript, Transcript } from "../call/transcript";
import type { EngineContext, PiiFinder } from "../engines/engines";
import { redact } from "./guard";
import type { Redacted } from "./redacted";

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
  const { options } = context;
  const cloud = await cloudFinder?.find(raw, context);
  const turns = raw.turns.map(({ id, participantId, role, channel, offsetMs, durationMs, text }, index) => {
    const masked = redact(text, options.redaction);
    for (const { turn, category, offset, length } of cloud?.findings ?? []) {
      if (turn !== index || !cloudFinder) continue;
      const mask = options.redaction.maskCharacter.repeat(length);
      masked.text = masked.text.slice(0, offset) + mask + masked.text.slice(offset + length);
      masked.entities.push({ category, offset, length, foundBy: [cloudFinder.name] });
    }
    return { id, participantId, role, channel, offsetMs, durationMs, ...masked };
  });
  const transcript = { kind: raw.kind, locale: raw.locale ?? options.locale, durationMs: raw.durationMs, turns };
  return { transcript: restoreRedacted(transcript), warnings: [], audio: cloud?.audio ?? [], sensitiveTurns: [] };
}

/** Runs the guard on one free text, such as a generated summary. */
export const redactText = (text: string, options: Options): string => redact(text, options.redaction).text;

/** Gives back its type to a transcript that `redactTranscript` made and storage kept. */
export const restoreRedacted = (stored: Transcript): Redacted<Transcript> => stored as Redacted<Transcript>;
