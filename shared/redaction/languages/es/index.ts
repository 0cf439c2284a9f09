import { frequencyLists } from "../frequency-lists";
import type { LanguageData } from "../language";
import { DETAILS } from "./details";
import { NUMBERS } from "./numbers";
import { PHRASES } from "./phrases";
import { WORDS } from "./words";

export const SPANISH: LanguageData = {
  code: "es",
  tellingLetters: /[¿¡]/,
  words: WORDS,
  phrases: PHRASES,
  details: DETAILS,
  numbers: NUMBERS,
  dictionary: () =>
    frequencyLists(require.resolve("@zxcvbn-ts/language-es-es"), {
      forenames: ["firstnames"],
      surnames: ["lastnames"],
    }),
};
