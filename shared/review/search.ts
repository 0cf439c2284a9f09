import type { Result } from "../call/result";

/** A table's row holds 1 MB. This is some 25,000 different words. */
const LONGEST_ENTRY = 200_000;

/** Scripts that have no spaces are searched a character at a time. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}]+?(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[^\p{L}\p{N}]|$)/gu;

const wordsIn = (text: string): string[] =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(WORD) ?? [];

/** The different words of what a result publishes, each after a space. */
export function searchEntry({ id, source, summaries = [], turns = [] }: Result): string {
  const texts = [id, source.name ?? "", ...[...summaries, ...turns].map(({ text }) => text)];
  return ["", ...new Set(texts.flatMap(wordsIn))].join(" ").slice(0, LONGEST_ENTRY);
}

/** What an entry must hold, each of them, for a search to find it. */
export const searchTerms = (query: string): string[] => wordsIn(query).map((word) => ` ${word}`);
