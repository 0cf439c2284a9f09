import { MASK } from "./masks";
import { UNSPACED } from "./words";

const WORD_CHARACTER = String.raw`[\p{L}\p{N}\p{M}]`;
const BETWEEN_WORDS = String.raw`[\s\p{P}]{1,8}`;
const ANY_WORDS = String.raw`(?:[\p{L}\p{N}\p{M}${MASK}]{1,60}${BETWEEN_WORDS}){0,5}?`;

const needsEdge = (character = ""): boolean => /[\p{L}\p{N}]/u.test(character) && !UNSPACED.test(character);

/** Recognisers differ over punctuation: "don't" and "dont", "e-mail" and "email", "hello," and "hello". */
const wordSource = (word: string): string =>
  word
    .replace(/(?<=\p{L})[,.;:!?]+$/u, "")
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/['’]/g, "'?")
    .replace(/(?<=\p{L})-(?=\p{L})/gu, "[- ]?");

function phraseSource(phrase: string): string {
  const stretches = phrase
    .split(/(?<!\S)\*(?!\S)/)
    .map((stretch) => stretch.trim())
    .filter(Boolean);
  if (stretches.length === 0) return wordSource(phrase);

  const source = stretches
    .map((stretch) => stretch.split(/\s+/).map(wordSource).join(BETWEEN_WORDS))
    .join(UNSPACED.test(phrase) ? "[^]{0,15}?" : BETWEEN_WORDS + ANY_WORDS);
  const letters = stretches.join("").replace(/[,.;:!?]+$/, "");
  const before = needsEdge(letters.at(0)) ? `(?<!${WORD_CHARACTER})` : "";
  const after = needsEdge(letters.at(-1)) ? `(?!${WORD_CHARACTER})` : "";
  return before + source + after;
}

/**
 * Finds any of a user's phrases in `readable` text: whole words, whatever their case and punctuation.
 * A `*` on its own stands for up to five words, and every other character for itself.
 */
export const phrasePattern = (phrases: string[]): RegExp =>
  new RegExp(phrases.map(phraseSource).join("|") || "(?!)", "giu");

/** One pattern for a list of this project's own cues, each the source of a regular expression over whole words. */
export const cues = (...sources: string[]): RegExp => new RegExp(`\\b(?:${sources.join("|")})\\b`, "i");
