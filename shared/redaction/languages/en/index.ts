import type { LanguageData } from "../language";
import { DETAILS } from "./details";
import { dictionary } from "./dictionary";
import { NUMBERS } from "./numbers";
import { PHRASES } from "./phrases";
import { WORDS } from "./words";

export const ENGLISH: LanguageData = {
  code: "en",
  words: WORDS,
  phrases: PHRASES,
  details: DETAILS,
  numbers: NUMBERS,
  dictionary,
};
