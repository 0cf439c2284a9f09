import { PII_CATEGORIES, type RedactionOptions } from "../call/options/redaction";
import { isRough, type RawTranscript } from "../call/transcript";
import { type Clues, maskConversation, type MaskedConversation } from "./find";
import { readByPhrase } from "./rough-speech";

/** Runs the guard on a transcript, with what its speakers' labels and the rhythm of its speech give away. */
export function maskTranscript(
  raw: RawTranscript,
  redaction: RedactionOptions,
  { languages, found = [], witness }: Pick<Clues, "languages" | "found" | "witness">,
): MaskedConversation {
  const clues = { names: raw.labels?.map(({ label }) => label), isRough: isRough(raw) };
  // Groups take the category of the number that they belong to, so that it is theirs even if it is switched off.
  const everything = { ...redaction, categories: [...PII_CATEGORIES], exclude: [] };
  const byPhrase = readByPhrase(raw, found, (phrases, foundInPhrases) =>
    maskConversation(phrases, everything, {
      ...clues,
      found: foundInPhrases,
      languages: phrases.map(({ turn }) => languages[turn] ?? "und"),
    }),
  );
  const masked = maskConversation(raw.turns, redaction, {
    ...clues,
    languages,
    found: [...found, ...byPhrase.spans],
    witness,
  });
  const sensitiveTurns = [...new Set([...masked.sensitiveTurns, ...byPhrase.sensitiveTurns])].sort((a, b) => a - b);
  return { ...masked, sensitiveTurns };
}
