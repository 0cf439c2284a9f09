import type { PiiCategory } from "../../../call/options/redaction";
import type { Kind } from "../../../call/transcript";
import { languageCode } from "../language-code";
import { LOOKED_FOR } from "./categories";

// From Microsoft's "PII detection language support", for the generally available versions.
const CONVERSATION_LANGUAGES = new Set(["en", "es", "fr"]);
const TEXT_LANGUAGES = new Set(
  `af am ar as az bg bn bs ca cs cy da de el en es et eu fa fi fr ga gl gu he hi hr hu hy id it ja ka kk km kn ko ku ky lo
  lt lv mg mk ml mn mr ms my ne nl no or pa pl ps pt ro ru sk sl so sq sr ss sv sw ta te th tr ug uk ur uz vi
  zh-hans zh-hant`.split(/\s+/),
);

export type PiiTask = keyof typeof LOOKED_FOR;

/** Which of the two tasks reads this locale in this kind of input, if any does. */
export function taskFor(locale: string, kind: Kind): PiiTask | undefined {
  const language = languageCode(locale);
  if (kind !== "document" && CONVERSATION_LANGUAGES.has(language)) return "conversation";
  return TEXT_LANGUAGES.has(language) ? "text" : undefined;
}

export function looksFor(locale: string, kind: Kind): PiiCategory[] {
  const task = taskFor(locale, kind);
  return task ? LOOKED_FOR[task] : [];
}
