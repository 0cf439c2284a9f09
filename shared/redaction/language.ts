import { CallError, type Problem } from "../call/errors";
import type { RedactionOptions } from "../call/options/redaction";
import type { SpokenTurn } from "./text/passages";
import { createTokenizer, type Token } from "./text/tokens";
import { FOREIGN_WORDS } from "./words/languages";

/** A long turn is judged by so many samples of so many characters. */
const SAMPLES = 20;
const SAMPLE_LENGTH = 1000;

type Language = "english" | "mixed" | "other";

const PATTERN_ONLY: Problem = {
  code: "pattern-only-redaction",
  message:
    "The call is not in English, so only details with a written shape were masked: long numbers, email addresses and the like. Names, addresses, dates and numbers said as words may remain. Set LANGUAGE_ENDPOINT to have Azure Language find them.",
};
const MIXED_LANGUAGE: Problem = {
  code: "mixed-language",
  message:
    "Part of the call is not in English, and personal details may remain in that part. Set LANGUAGE_ENDPOINT to have Azure Language look for them too.",
};

export const isEnglishLocale = (locale: string): boolean => /^en(?:[-_]|$)/i.test(locale);

/** Whether the English rules fit a conversation, by its declared language and by its words. */
export function languageOf(turns: readonly SpokenTurn[], locale: string): Language {
  return isEnglishLocale(locale) ? judgeWords(turns) : "other";
}

/** What to warn of when the guard works alone. Throws if it cannot do the job and the options don't accept that. */
export function checkLanguage(language: Language, { patternOnly }: RedactionOptions): Problem[] {
  if (language === "english") return [];
  if (language === "mixed") return [MIXED_LANGUAGE];
  if (patternOnly) return [PATTERN_ONLY];
  throw new CallError(
    "unsupported-language",
    "The call is not in English, and the local redaction rules are. Set LANGUAGE_ENDPOINT to use Azure Language, or set the option redaction.patternOnly to accept that only numbers, email addresses and the like are masked.",
  );
}

function judgeWords(turns: readonly SpokenTurn[]): Language {
  const tokenize = createTokenizer("*");
  const samples = turns
    .flatMap(({ text }) => samplesOf(text))
    .map((text) => tally(tokenize([{ text, turn: 0, offset: 0 }])));
  const [all, foreign] = [sum(samples), sum(samples.filter(isForeign))];
  if (isForeign(all) || foreign.words > all.words / 3) return "other";
  return foreign.words > 0 ? "mixed" : "english";
}

function samplesOf(text: string): string[] {
  const step = Math.max(SAMPLE_LENGTH, Math.ceil(text.length / SAMPLES));
  return Array.from({ length: Math.ceil(text.length / step) }, (_, index) =>
    text.slice(index * step, index * step + SAMPLE_LENGTH),
  );
}

interface Tally {
  /** Words that could tell: no names, figures or spelled letters. */
  words: number;
  notEnglish: number;
  englishGrammar: number;
  foreignGrammar: number;
}

function tally(tokens: Token[]): Tally {
  const telling = tokens.filter(({ word, text, lexeme, shape, capitalised }) => {
    if (shape || lexeme.kind === "figure" || lexeme.kind === "mask") return false;
    if (FOREIGN_WORDS.has(word) || lexeme.functionWord) return true;
    const isProper = capitalised && text !== text.toUpperCase();
    return !isProper && (/\p{Lo}/u.test(word) || (word.length > 2 && lexeme.kind !== "name"));
  });
  const count = (test: (token: Token) => boolean): number => telling.filter(test).length;
  return {
    words: telling.length,
    notEnglish: count(({ lexeme }) => lexeme.kind !== "word" && lexeme.kind !== "either"),
    englishGrammar: count(({ lexeme, word }) => lexeme.functionWord && word.length > 2),
    foreignGrammar: count(({ word }) => FOREIGN_WORDS.has(word)),
  };
}

const sum = (tallies: Tally[]): Tally =>
  tallies.reduce(
    (total, next) => ({
      words: total.words + next.words,
      notEnglish: total.notEnglish + next.notEnglish,
      englishGrammar: total.englishGrammar + next.englishGrammar,
      foreignGrammar: total.foreignGrammar + next.foreignGrammar,
    }),
    { words: 0, notEnglish: 0, englishGrammar: 0, foreignGrammar: 0 },
  );

function isForeign({ words, notEnglish, englishGrammar, foreignGrammar }: Tally): boolean {
  if (foreignGrammar >= 3 && foreignGrammar > 2 * englishGrammar) return true;
  return words >= 8 && notEnglish > words * 0.6 && englishGrammar < words * 0.1;
}
