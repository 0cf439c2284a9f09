import type { Token } from "./tokens";

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const MOST_LETTERS = 30;

/** Whether a word is a listed one with a letter drawn out: "sooo", "byee". */
export function isDrawnOut({ word, language }: Token): boolean {
  if (!/(.)\1\1|(.)\2$/.test(word)) return false;
  const shorter = [word.replace(/(.)\1+/g, "$1"), word.replace(/(.)\1{2,}/g, "$1$1"), word.replace(/(.)\1+$/, "$1")];
  return shorter.some((form) => form.length > 1 && language.describe(form).kind === "word");
}

/** Whether one letter more, less, changed or swapped makes a word into one that `isMeant`. */
export function isSlipOf(word: string, isMeant: (word: string) => boolean): boolean {
  if (word.length > MOST_LETTERS) return false;
  for (let at = 0; at <= word.length; at++) {
    const [head, tail] = [word.slice(0, at), word.slice(at)];
    if (tail && (isMeant(head + tail.slice(1)) || isMeant(head + tail.charAt(1) + tail.charAt(0) + tail.slice(2))))
      return true;
    // People seldom get a word's first letter wrong, and names often differ from words by it.
    for (const letter of at ? LETTERS : "")
      if (isMeant(head + letter + tail) || isMeant(head + letter + tail.slice(1))) return true;
  }
  return false;
}

const FREQUENT_RANK = 6000;
/** A long word is seldom one letter from another by chance, so it may be a slip of a rarer one. */
const LONG_WORD = { letters: 9, rank: 20_000 };

/** Several rules ask about one word. The answer lasts as long as the conversation. */
const nearestRanks = new WeakMap<Token["lexeme"], number>();

/** Whether a word is a slip of a frequent one. Nearly any short word is, so it must have five letters or more. */
export function isSlip(
  { word, lexeme, language }: Token,
  mostRank = word.length < LONG_WORD.letters ? FREQUENT_RANK : LONG_WORD.rank,
): boolean {
  if (word.length < 5) return false;
  let rank = nearestRanks.get(lexeme);
  if (rank === undefined) {
    const meant = frequentWordsLike(word, language).filter(
      (other) => isOneSlipFrom(word, other) && language.describe(other).kind === "word",
    );
    nearestRanks.set(lexeme, (rank = Math.min(...meant.map((other) => language.dictionary.rank(other)))));
  }
  return rank < mostRank;
}

/** Whether a word is a slip of one of the few most frequent, however short it is. */
export const isSlipOfCommonest = ({ word, language }: Token, mostRank: number): boolean =>
  frequentWordsLike(word, language).some(
    (other) => other.length > 2 && language.dictionary.rank(other) < mostRank && isOneSlipFrom(word, other),
  );

const frequentWords = new WeakMap<Token["language"], Map<string, string[]>>();

/** The frequent words that are about as long, and begin with its first letter or its second. */
function frequentWordsLike(word: string, language: Token["language"]): string[] {
  let groups = frequentWords.get(language);
  if (!groups) {
    frequentWords.set(language, (groups = new Map<string, string[]>()));
    for (const [rank, other] of language.dictionary.mostFrequent(LONG_WORD.rank).entries()) {
      if (rank >= FREQUENT_RANK && other.length < LONG_WORD.letters) continue;
      const key = `${other.charAt(0)}${other.length}`;
      if (!groups.get(key)?.push(other)) groups.set(key, [other]);
    }
  }
  const keys = [-1, 0, 1]
    .map((more) => `${word.charAt(0)}${word.length + more}`)
    .concat([-1, 0].map((more) => `${word.charAt(1)}${word.length + more}`));
  return keys.flatMap((key) => groups.get(key) ?? []);
}

/** People seldom get a word's first letter wrong, and names often differ from words by it, so that is no slip. */
function isOneSlipFrom(word: string, meant: string): boolean {
  let at = 0;
  while (at < word.length && word[at] === meant[at]) at++;
  const restIs = (ours: number, theirs: number): boolean => word.slice(at + ours) === meant.slice(at + theirs);
  const isSwap = word[at] === meant[at + 1] && word[at + 1] === meant[at] && restIs(2, 2);
  return isSwap || restIs(1, 0) || (at > 0 && (restIs(0, 1) || restIs(1, 1)));
}

/** Whether a word is two ordinary ones, with or without the "s" that joins them in German: "watchlist". */
export function isCompound({ word, language }: Token): boolean {
  const isPart = (part: string): boolean => {
    if (language.dictionary.rank(part) > 25_000) return false;
    const { kind, functionWord } = language.describe(part);
    return functionWord || ((kind === "word" || kind === "either") && part.length > 2);
  };
  for (let at = 2; at <= Math.min(word.length - 2, MOST_LETTERS); at++) {
    const [head, tail] = [word.slice(0, at), word.slice(at)];
    const isLongEnough = Math.min(at, tail.length) >= 3 || word.length >= 8;
    if (
      isLongEnough &&
      isPart(tail) &&
      (isPart(head) || (language.capitalisesNouns && isPart(head.replace(/e?[sn]$/, ""))))
    )
      return true;
  }
  return false;
}

/** Whether an English word is a participle or an adverb, as talk about a detail has: "locked", but not "red" or "holly". */
export function isVerbalForm({ word, language }: Token): boolean {
  const stem = word.replace(/(?:ed|ing|ly)$/, "");
  if (stem === word || stem.length < 2) return false;
  const spellings = [stem, `${stem}e`, `${stem}le`, stem.replace(/(.)\1$/, "$1"), stem.replace(/i$/, "y")];
  return spellings.some(
    (form) => form.length > 2 && language.dictionary.rank(form) < FREQUENT_RANK * 3 && language.dictionary.isWord(form),
  );
}

const PREFIX = /^(?:re|un|pre|de|dis|mis|non|over|under|auto|multi|super)(?=.{3})/;
const ENDING = /(?<=.{3})(?:s|es|ed|ing|er|ers|able|ish|less|ness|ify|ly)$/;

/** Whether an English word is a known one with a prefix, an ending or both: "rebooked", "Polos". */
export function isDerived({ word, language }: Token): boolean {
  const stems = [word, word.replace(PREFIX, "")].flatMap((stem) => [stem, stem.replace(ENDING, "")]);
  const isKnown = (stem: string): boolean => {
    const { kind, functionWord } = language.describe(stem);
    return kind === "thing" || (kind === "word" && !functionWord && stem.length > 3);
  };
  return language.code === "en" && stems.some((stem) => stem !== word && isKnown(stem));
}

/**
 * Whether a word that nobody bears is likely a form of an ordinary one. Subtitles hold only some of the forms in a
 * language that has many, so outside English the dictionary's silence says little.
 */
export const isInflection = ({ word, lexeme, language }: Token): boolean =>
  language.code !== "en" && !lexeme.borne && word.length >= 5;
