// A run of digits, and the terms in which the rules speak of it.
import type { PhraseList, WordList } from "../../languages/language";
import type { Scene } from "../../reading";
import { all, any, not, type Test } from "../../rule";
import type { Dictated } from "../../text/dictation";
import { is, isUncommon, phraseBefore, phraseWithin, type Token } from "../../text/tokens";

/** One stretch of a run of digits. */
export interface Suspect extends Dictated {
  tokens: readonly Token[];
  words: Token[];
  /** The words on either side, if only a space parts them from it. */
  previous: Token | undefined;
  next: Token | undefined;
  scene: Scene;
  /** The digits and letters of the whole run, which may go on in other turns. What is said back counts once. */
  size: number;
}

export type Trait = Test<Suspect>;

/** So long a number is masked whatever is said around it. */
export const ALWAYS_DIGITS = 10;
/** How far back the talk shows what a number is. */
export const MOST_WORDS_BACK = 30;

export const TIME = /^(?:[01]?\d|2[0-3])[0-5]\d$/;
export const YEAR = /^(?:19|20)\d\d$/;

export const numbersOf = ({ words }: Suspect): string[] => words.flatMap(({ lexeme }) => lexeme.digits ?? []);

// Its value.
export const matches =
  (pattern: RegExp): Trait =>
  ({ value }) =>
    pattern.test(value);
export const digitsAtMost =
  (count: number): Trait =>
  ({ digits }) =>
    digits <= count;
export const sizeAtMost =
  (count: number): Trait =>
  ({ size }) =>
    size <= count;
export const hasLetters: Trait = ({ letters }) => letters > 0;
export const goesOnElsewhere: Trait = ({ size, value }) => size > value.length;

// How it is said.
export const wordsAtMost =
  (count: number): Trait =>
  ({ words }) =>
    words.length <= count;
export const oneWord = wordsAtMost(1);
export const twoWords: Trait = ({ words }) => words.length === 2;
export const inWords: Trait = ({ words }) => words.every(({ lexeme }) => lexeme.kind === "word");
export const withMagnitude: Trait = ({ words }) => words.some(({ lexeme }) => lexeme.magnitude);
export const inThousands: Trait = ({ words }) => words.some(({ lexeme }) => lexeme.magnitude === "3");
export const oneByOne: Trait = (run) => {
  const numbers = numbersOf(run);
  return numbers.length > 1 && numbers.every((digits) => digits.length === 1) && !withMagnitude(run);
};
export const oneNumber = all(not(hasLetters), not(oneByOne), any(oneWord, inWords));

/** "10, 20, 30, 40, 50". Single digits in order may well be a number. */
export const evenSteps: Trait = (run) => {
  const numbers = numbersOf(run).map(Number);
  const steps = new Set(numbers.slice(1).map((number, index) => number - (numbers[index] ?? 0)));
  const isRoundOrYear = (number: number): boolean =>
    (number % 5 === 0 && number > 0 && number <= 100) || YEAR.test(String(number));
  return numbers.length > 2 && steps.size === 1 && !steps.has(0) && numbers.every(isRoundOrYear);
};

// Where it stands.
export const during =
  (setting: Scene["setting"]): Trait =>
  ({ scene }) =>
    scene.setting === setting;
export const follows =
  (list: PhraseList): Trait =>
  ({ tokens, from }) =>
    tokens[from]?.opensTurn === false && phraseBefore(list, tokens, from);
export const after =
  (list: WordList): Trait =>
  ({ previous }) =>
    is(previous, list);
export const before =
  (list: WordList): Trait =>
  ({ next }) =>
    is(next, list);
export const afterWord: Trait = ({ previous }) => previous !== undefined;
export const beforeWord: Trait = ({ next }) => next !== undefined;

/** The words before it would bring in a piece of a detail: "it's", "then", "sorry", "ending in". */
export const announced = any<Suspect>(
  after("link"),
  after("negation"),
  after("part"),
  all(after("or"), matches(/../)),
  ({ previous }) => previous?.lexeme.filler === true || isUncommon(previous),
  ...(["acknowledgement", "carrier", "copula", "readBack"] as const).map(follows),
);

export const amongTimes: Trait = ({ tokens, from }) =>
  phraseWithin("aboutTimes", tokens, Math.max(0, from - MOST_WORDS_BACK), from);

/** "18 19, 18 48 and 19 19": times of day in rising order, with a pause or a word between each two. */
export const timetable: Trait = (run) => {
  const times = run.words
    .map(({ before, word }, at) => (at ? before : "") + word)
    .join("")
    .split(/ ?,(?: and| or)? | and | or /);
  const minutes = times.map((time) =>
    /^(?:[01]?\d|2[0-3]) [0-5]\d$/.test(time) ? Number(time.replace(" ", "")) : NaN,
  );
  return times.length > 1 && minutes.every((time, at) => time > (minutes[at - 1] ?? 0)) && amongTimes(run);
};
