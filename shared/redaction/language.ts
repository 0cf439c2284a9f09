import type * as Tinyld from "tinyld";
import { PII_CATEGORIES, type PiiCategory } from "../call/options/redaction";
import { LANGUAGES } from "./languages";
import { ENGLISH } from "./languages/en";
import type { LanguageData } from "./languages/language";
import { fold, phrasesIn, wordsIn } from "./text/fold";
import { dictionaryOf } from "./text/dictionaries";

/** What has a written shape, and so is found in any language. */
const WORDLESS_CATEGORIES: readonly PiiCategory[] = [
  "Phone",
  "Email",
  "CreditCard",
  "NumericIdentifier",
  "InternationalBankingAccountNumber",
  "IPAddress",
];

/** A long turn is judged by so many samples of so many characters. */
const SAMPLES = 20;
const SAMPLE_LENGTH = 600;
/** Grammar and courtesies make up this much of nearly any sentence, in its own language. */
const FLUENT_SHARE = 0.34;
/** Subtitles have English in them, so a dictionary cannot outweigh so many more words of grammar. */
const CLEAR_LEAD = 4;
/** Naming a language that the guard does not read takes a millisecond. After so many turns the last name stands. */
const MOST_DETECTIONS = 200;

export interface LocatedText {
  text: string;
  /** As a recogniser identified it, or the input declares it. */
  locale?: string;
}

export const codeOf = (locale: string): string => locale.toLowerCase().split(/[-_]/)[0] ?? locale;
export const isRead = (language: string): boolean => LANGUAGES.some(({ code }) => code === language);

/** The kinds of detail that the guard really looks for in a language, given as a code or a locale. */
export const categoriesLookedFor = (language: string): readonly PiiCategory[] =>
  isRead(codeOf(language)) ? PII_CATEGORIES : WORDLESS_CATEGORIES;

/**
 * Each turn's language, as an ISO 639-1 code, or `und` if it is foreign and cannot be named. A turn whose words do not
 * tell is in its own `locale`, or else goes on in the language of the talk before it, which begins as the call's.
 */
export function languagesOf(turns: readonly LocatedText[], callLocale: string): string[] {
  const declared = codeOf(callLocale);
  const judge = createJudge();
  let [current, last]: [string, string | undefined] = [declared, undefined];
  return turns.map(({ text, locale }) => {
    const expected = locale ? codeOf(locale) : current;
    const language = mostFrequent(samplesOf(text).map((sample) => judge(sample, expected, declared))) ?? expected;
    // One turn in a language that the guard cannot read does not take the short turns after it along.
    if (isRead(language) || language === (last ?? language)) current = language;
    last = language;
    return language;
  });
}

/** How many characters are in each language. Unlike `languagesOf`, this sees the foreign parts of a long turn. */
export function languageShares(turns: readonly LocatedText[], languages: readonly string[]): Map<string, number> {
  const judge = createJudge();
  const shares = new Map<string, number>();
  for (const [turn, { text }] of turns.entries()) {
    const [whole = "und", samples] = [languages[turn], samplesOf(text)];
    const parts = samples.length > 1 ? samples.map((sample) => judge(sample, whole, whole)) : [whole];
    for (const part of parts) shares.set(part, (shares.get(part) ?? 0) + text.length / parts.length);
  }
  return shares;
}

function samplesOf(text: string): string[] {
  const count = Math.min(SAMPLES, Math.round(text.length / SAMPLE_LENGTH));
  if (count <= 1) return [text];
  const step = Math.floor(text.length / count);
  return Array.from({ length: count }, (_, index) => text.slice(index * step, index * step + SAMPLE_LENGTH));
}

function mostFrequent(codes: string[]): string | undefined {
  const count = (code: string): number => codes.filter((other) => other === code).length;
  return codes.length > 1 ? codes.toSorted((a, b) => count(b) - count(a))[0] : codes[0];
}

/** The words that show a language: its grammar, its courtesies and its names for details. */
const markers = new Map<LanguageData, Set<string>>();

function markersOf(language: LanguageData): Set<string> {
  const { words, phrases, details } = language;
  const lists = (): string[] => [phrases.acknowledgement ?? "", ...Object.values(details).map(({ nouns }) => nouns)];
  const found =
    markers.get(language) ??
    new Set([
      ...wordsIn(`${words.grammar} ${words.determiner ?? ""}`),
      ...lists().flatMap((list) => phrasesIn(list).filter((phrase) => /^[a-z]+$/.test(phrase))),
    ]);
  markers.set(language, found);
  return found;
}

/** One letter says nothing. Most words are plain ASCII with a space or a stop after them, which is quicker to see. */
const WORD = /[A-Za-z]{2,}(?![^ ,.?!])|[\p{L}\p{M}]+['’](?:t|m|re|ve|ll|d)\b|[\p{L}\p{M}]{2,}/gu;
/** Addresses, links, codes, and the small words within a name. */
const NO_LANGUAGE =
  /(?<!\S)\S*[@/\d]\S*|(?<=\b[A-Z][a-z]{1,20}) (?:(?:de|del|la|los|las|van|von|der|du|le) ){1,2}(?=[A-Z])/g;
const OTHER_SCRIPT = /(?!\p{sc=Latin})\p{L}/gu;

const wordsOf = (text: string): string[] =>
  (/[@/\d]| (?:de|l[aeo]|v[ao]n|du)/.test(text) ? text.replace(NO_LANGUAGE, " ") : text).match(WORD) ?? [];

/** Gives a function that judges a text's language. It stays `expected` unless the words speak against that. */
function createJudge(): (text: string, expected: string, declared: string) => string {
  let [detections, lastDetected] = [0, "und"];

  return (text, expected, declared) => {
    const written = wordsOf(text);
    const words = /[^A-Za-z\d ,.?!]/.test(text) ? written.map(fold) : written.map((word) => word.toLowerCase());
    const distinctWords = new Set(words);
    const distinct = distinctWords.size;
    const score = (language: LanguageData): number => {
      const known = markersOf(language);
      let points = language.tellingLetters?.test(text) ? 1 : 0;
      for (const word of distinctWords) if (known.has(word)) points++;
      return points;
    };
    const usual = LANGUAGES.find(({ code }) => code === expected);
    const usualScore = usual ? score(usual) : 0;
    // No other language shares much of English's grammar, as Portuguese does of Spanish's.
    if (!distinct || (expected === "en" && usualScore >= distinct * FLUENT_SHARE)) return expected;

    // Names say nothing of the language around them.
    const plain = words.filter((_, at) => at === 0 || !/^\p{Lu}\p{Ll}/u.test(written[at] ?? ""));
    const knownShare = (language: LanguageData): number =>
      plain.filter((word) => markersOf(language).has(word) || dictionaryOf(language).isWord(word)).length /
      plain.length;
    const best = LANGUAGES.map((language) => ({ language, points: score(language) }))
      .filter(({ language, points }) => points >= usualScore + (language.code === declared ? 1 : 2))
      .sort((a, b) => b.points - a.points)[0]?.language;
    const isBetter =
      best &&
      (usual
        ? knownShare(best) > knownShare(usual) || score(best) >= usualScore + CLEAR_LEAD
        : distinct >= 3 && knownShare(best) > 0.85);
    const likeliest = isBetter ? best : usual;
    if (!likeliest) return expected;

    const foreignLetters = /[^\p{ASCII}]/u.test(text) ? (text.match(OTHER_SCRIPT)?.length ?? 0) : 0;
    const isOtherScript = foreignLetters >= 8 && foreignLetters > written.join("").length / 2;
    if (!isOtherScript && (plain.length < 4 || knownShare(likeliest) > 0.7)) return likeliest.code;
    // Spelling and names are no language, and naming one is slow.
    if (!isOtherScript && plain.filter((word) => word.length > 3).length < 2) return likeliest.code;
    if (detections++ < MOST_DETECTIONS) lastDetected = detect(text);
    if (isRead(lastDetected)) return isOtherScript ? "und" : likeliest.code;
    const isUnreadable = plain.length >= 8 && knownShare(likeliest) < 0.4 && score(likeliest) < distinct * 0.1;
    const isSure = isOtherScript || hasGrammarOf(lastDetected, plain, likeliest);
    return isSure || (isUnreadable && plain.join("").length > plain.length * 4) ? lastDetected : likeliest.code;
  };
}

/* eslint-disable @typescript-eslint/no-require-imports -- Only a call with foreign talk in it pays for loading these. */
const tinyld = (): typeof Tinyld => require("tinyld") as typeof Tinyld;
const stopwords = (): Partial<Record<string, unknown>> => require("stopword") as Record<string, unknown>;
/* eslint-enable @typescript-eslint/no-require-imports */

const detect = (text: string): string => tinyld().detect(text) || "und";

/** A detector names a language for any scraps of spelling. A sentence also has that language's small words. */
function hasGrammarOf(code: string, words: string[], other: LanguageData): boolean {
  const list = code === "und" ? undefined : stopwords()[tinyld().toISO3(code)];
  const small = new Set(Array.isArray(list) ? (list as string[]).map(fold) : []);
  const own = [...new Set(words)].filter(
    (word) => small.has(word) && !markersOf(other).has(word) && word !== ENGLISH.words.atSign,
  );
  return own.length >= 2 && words.some((word) => word.length > 4);
}
