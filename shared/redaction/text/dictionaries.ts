import type { Dictionary, LanguageData } from "../languages/language";

const opened = new Map<LanguageData, Dictionary>();

/** A language's dictionary, which is opened once, when it is first needed. */
export function dictionaryOf(language: LanguageData): Dictionary {
  const dictionary = opened.get(language) ?? language.dictionary();
  opened.set(language, dictionary);
  return dictionary;
}
