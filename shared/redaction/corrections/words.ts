import { createHash } from "node:crypto";
import type { Wording } from "../../call/correction";

/** A stretch of a text, in UTF-16 units. */
export interface Range {
  start: number;
  end: number;
}

export interface Word extends Range {
  /** The same however it is written: without case or accents, and a digit's name as the digit. */
  key: string;
}

// Stored digests are of these keys. So the rules here are not the guard's, which may change, and they must not.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]\p{M}*|\p{N}+|(?:(?![${UNSPACED}])[\p{L}\p{M}])+`, "gu");
const DIGIT_NAMES = "zero one two three four five six seven eight nine".split(" ");
const DIGITS = new Map([["oh", "0"], ...DIGIT_NAMES.map((name, digit) => [name, String(digit)] as const)]);

function keyOf(text: string): string {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return DIGITS.get(plain) ?? plain;
}

/** `base` is where the text begins in a longer one. */
export const wordsIn = (text: string, base = 0): Word[] =>
  Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    start: base + index,
    end: base + index + word.length,
    key: keyOf(word),
  })).filter(({ key }) => key);

export type Digest = (key: string) => string;

/** Keeps corrected words out of plain sight. It is no secret: a name, a PIN or a phone number can be guessed from it. */
export function digestFor(callId: string): Digest {
  const known = new Map<string, string>();
  return (key) => {
    const digest = known.get(key) ?? createHash("sha256").update(`${callId} ${key}`).digest("hex").slice(0, 10);
    known.set(key, digest);
    return digest;
  };
}

/** A name this long is still that name with an "s" after it. */
const SHORTEST_WITH_ENDING = 4;

/**
 * Gives a function that finds wordings in a text. Spaces and punctuation do not count, so a wording is found when it
 * is hyphenated, grouped in another way or spelled out. It begins and ends where words do.
 */
export function wordingFinder(wordings: Wording[], digest: Digest): (text: string) => (Range & Wording)[] {
  const byDigest = new Map(wordings.map((wording) => [wording.digest, wording]));
  const lengths = new Set(wordings.map(({ letters }) => letters));
  const longest = [...lengths].reduce((a, b) => Math.max(a, b), 0);
  const known = (key: string): Wording | undefined => (lengths.has(key.length) ? byDigest.get(digest(key)) : undefined);
  const withEnding = (key: string): Wording | undefined =>
    key.length > SHORTEST_WITH_ENDING && key.endsWith("s") ? known(key.slice(0, -1)) : undefined;

  return (text) => {
    const words = wordsIn(text);
    return words.flatMap(({ start }, first) => {
      const found: (Range & Wording)[] = [];
      let key = "";
      for (let at = first, word; key.length < longest && (word = words[at]); at++) {
        key += word.key;
        const wording = known(key) ?? withEnding(key);
        if (wording) found.push({ ...wording, start, end: word.end });
      }
      return found;
    });
  };
}

const LONGEST_WORD = 200;
const WORD_OR_CHARACTER = new RegExp(`${WORD.source}|.`, "gsu");

/** A range grown to take in the words and the characters that it cuts. */
export function widened(text: string, { start, end }: Range): Range {
  function unitAround(at: number): Range | undefined {
    const from = Math.max(0, at - LONGEST_WORD);
    return Array.from(text.slice(from, at + LONGEST_WORD).matchAll(WORD_OR_CHARACTER), ({ 0: unit, index }) => ({
      start: from + index,
      end: from + index + unit.length,
    })).find((unit) => unit.start < at && at < unit.end);
  }
  return { start: unitAround(start)?.start ?? start, end: unitAround(end)?.end ?? end };
}
