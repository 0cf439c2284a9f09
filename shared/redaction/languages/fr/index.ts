import { frequencyLists } from "../frequency-lists";
import type { LanguageData } from "../language";
import { DETAILS } from "./details";
import { NUMBERS } from "./numbers";
import { PHRASES } from "./phrases";
import { WORDS } from "./words";

export const FRENCH: LanguageData = {
  code: "fr",
  tellingLetters: /\b(?:[cjn]|qu)['’][aeéiou]| à /i,
  elisions: "c d j l m n s t qu jusqu lorsqu puisqu",
  words: WORDS,
  phrases: PHRASES,
  details: DETAILS,
  numbers: NUMBERS,
  dictionary: () =>
    frequencyLists(require.resolve("@zxcvbn-ts/language-fr"), {
      // The package has each list under the name of the other.
      forenames: ["lastnames"],
      surnames: ["firstnames"],
    }),
};
