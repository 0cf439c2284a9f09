import type { DetailName } from "../words/details";

/**
 * All that the guard knows of a language. Lists are written as the language writes them, and are compared without case
 * or accents. `en/` says what each list of words and phrases is for. A list that a language leaves out is empty.
 */
export interface LanguageData {
  /** ISO 639-1. */
  code: string;
  /** Letters and signs that show a text to be in this language. */
  tellingLetters?: RegExp;
  /** Whether every noun has a capital, so that a capital does not mark a name. */
  capitalisesNouns?: boolean;
  /** Words that lose their vowel and join the next one. The lists write them apart: "c' est". */
  elisions?: string;
  /** Words, apart by white space. */
  words: Words;
  /** Phrases, apart by commas. `a|b` is either word, and a closing `?` makes a place optional. */
  phrases: Phrases;
  details: Record<DetailName, Cues>;
  numbers: Numbers;
  /** Is called when the first word of the language is read. */
  dictionary: () => Dictionary;
}

export type WordList = keyof typeof import("./en/words").WORDS;
export type Words = Partial<Record<WordList, string>> & { grammar: string };

export type PhraseList = keyof typeof import("./en/phrases").PHRASES;
export type Phrases = Partial<Record<PhraseList, string>>;

/** The phrases by which people refer to a kind of detail. */
export interface Cues {
  /** Its names: "what is your …", "my … is". */
  nouns: string;
  /** Ask for it without naming it. */
  questions?: string;
  /** Come before it without naming it. */
  leadIns?: string;
}

/** Words or phrases, each with the digits or the letter that it stands for. */
export type Values = [phrase: string, value: string][];

export interface Numbers {
  cardinals: Values;
  /** Reads a number that is written as one word of many parts. */
  compound?: (word: string, valueOf: (part: string) => string | undefined) => string | undefined;
  ordinals: Values;
  /** "Hundred", with the zeros that it adds. */
  magnitudes: Values;
  /** "Double", with how often the next digit counts. */
  repeaters: Values;
  /** "Zeros", as in "three zeros". */
  plurals?: Values;
  months: Values;
  /** Ordinary words that are a digit or a letter only among others: its name, or what a recogniser hears for it. */
  soundAlikes: Values;
}

/** Each function takes a word as `fold` leaves it. */
export interface Dictionary {
  isWord(word: string): boolean;
  /** Whether it is a first name, though the dictionary may have it too. */
  isForename(word: string): boolean;
  isSurname(word: string): boolean;
  isCommonSurname(word: string): boolean;
  /** Its place by frequency in speech, from 0. `Infinity` if it is too rare to have one. */
  rank(word: string): number;
  /** So many of the words that rank first. */
  mostFrequent(count: number): string[];
  /** Whether it is frequent in an encyclopedia, as places and firms are. */
  isNoted(word: string): boolean;
}

/** Numbers the places of a list, from `first` in steps. Each place is a word, or several apart by `|`. */
export const counting = (first: number, step: number, list: string): Values =>
  list
    .trim()
    .split(/\s+/)
    .map((place, index) => [place, String(first + index * step)]);

/** Reads "oh|nil=0 won=1". */
export const valued = (list: string): Values =>
  list
    .trim()
    .split(/\s+/)
    .map((entry) => [entry.slice(0, entry.indexOf("=")), entry.slice(entry.indexOf("=") + 1)]);

/** Gives each stem every ending. */
export const inflected = (stems: Values, endings: string): Values =>
  stems.flatMap(([place, value]) =>
    place.split("|").flatMap((stem) => endings.split(" ").map((ending): Values[number] => [stem + ending, value])),
  );
