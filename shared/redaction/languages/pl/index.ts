import { frequencyLists } from "../frequency-lists";
import type { LanguageData } from "../language";
import { DETAILS } from "./details";
import { NUMBERS } from "./numbers";
import { PHRASES } from "./phrases";
import { WORDS } from "./words";

export const POLISH: LanguageData = {
  code: "pl",
  tellingLetters: /(?<!\p{L})\p{Ll}*[ąćęłńśźż]/u,
  words: WORDS,
  phrases: PHRASES,
  details: DETAILS,
  numbers: NUMBERS,
  dictionary: () =>
    frequencyLists(require.resolve("@zxcvbn-ts/language-pl"), {
      forenames: ["femaleFirstnames", "maleFirstnames"],
      surnames: ["femaleLastnames", "maleLastnames"],
    }),
};
