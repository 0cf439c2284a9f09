import type { Scene } from "../../reading";
import { all, any, type Case, not } from "../../rule";
import { isQuantity, isScrap } from "../../text/dictation";
import { adjoins, is, isPlainWord, phraseAt, phraseWithin, type Token } from "../../text/tokens";
import {
  after,
  afterWord,
  ALWAYS_DIGITS,
  announced,
  before,
  beforeWord,
  digitsAtMost,
  during,
  evenSteps,
  follows,
  goesOnElsewhere,
  hasLetters,
  inThousands,
  inWords,
  matches,
  amongTimes,
  timetable,
  numbersOf,
  oneByOne,
  oneNumber,
  oneWord,
  sizeAtMost,
  type Suspect,
  TIME,
  type Trait,
  twoWords,
  withMagnitude,
  wordsAtMost,
  YEAR,
} from "./suspect";

export interface Explanation extends Case<Suspect> {
  /** The most guarded setting in which it holds. */
  holds: Scene["setting"];
  /** It fails beside a group of digits that nothing explains, as those that hold only in a story do. */
  isWeak?: boolean;
}

// Amounts.
const quantity: Trait = (run) => isQuantity(run.tokens, run);
/** After five digits or more, it means "fine". */
const beforeGrand: Trait = ({ digits, next }) => digits >= 5 && next?.word === "grand";
/** In "b 4 kg" the unit may be two more letters. */
const beforeShortUnit: Trait = ({ next }) => (next?.word.length ?? 0) <= 2;
const beforeWordsOfASum: Trait = ({ tokens, to, next }) => !!next && !!phraseAt("afterASum", tokens, to);
const isNoun = (token: Token | undefined): token is Token =>
  isPlainWord(token) && !token.lexeme.filler && token.word.length > 2;
const beforeNoun: Trait = ({ tokens, to, next }) => isNoun(next) && !phraseAt("acknowledgement", tokens, to);
const beforePlural: Trait = ({ tokens, to, next }) =>
  isNoun(next) && /[^su]s$/.test(next.word) && !next.language.cues.match(tokens, to);
const askedForFigure: Trait = ({ scene }) => scene.question === "figure";
const pinInPlay: Trait = ({ scene }) =>
  scene.setting !== "story" && scene.details.some(({ category }) => category === "Password");
const secretInPlay: Trait = any(
  pinInPlay,
  ({ scene }) => scene.setting === "dictation" && scene.details.some(({ category }) => category === "CreditCard"),
);
const leadingZero = matches(/^0/);
const roundInWords = all(withMagnitude, not(leadingZero), any(digitsAtMost(4), all(inThousands, digitsAtMost(9))));
const roundInFigures = all(
  not(withMagnitude),
  sizeAtMost(7),
  wordsAtMost(2),
  matches(/^[1-9](?:\d?[05]0|\d{0,2}0{3,})$/),
  not(oneByOne),
);

// Times and dates.
const roundMinutes = matches(/[05]$/);
const inFigures: Trait = ({ words }) => words.every(({ word }) => /^\d\d?$/.test(word));
const endsInPair: Trait = (run) => numbersOf(run).at(-1)?.length === 2;
const withSlash: Trait = ({ words }) => words[1]?.before === "/";
const daysOfMonth: Trait = ({ words }) => words.every(({ word }) => Number(word) <= 31);
const mayBeExpiry: Trait = ({ value, scene }) =>
  /^(?:0[1-9]|1[0-2])[23]\d$/.test(value) &&
  scene.setting !== "story" &&
  scene.recent.some(({ category }) => category === "CreditCard");
const besideMonth: Trait = ({ tokens, from, to, previous, next, words }) =>
  [previous, next, tokens[to + 1], tokens[from - 2]].some(
    (token) => !!token?.lexeme.month && (token.marked || (token.turn === words[0]?.turn && !token.lexeme.functionWord)),
  );
/** Day and month in either order and a year that no adult was born in, or the year first. */
const RECENT_DATE =
  /^(?:(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])|(?:0[1-9]|[12]\d|3[01])(?:0[1-9]|1[0-2]))20[1-3]\d$|^20[1-3]\d(?:0[1-9]|1[0-2])[0-3]\d$/;
const beforeFromOrTo: Trait = ({ next }) => next?.word === "from" || next?.word === "to";
const beforeOne: Trait = ({ next }) => next?.word === "one";

// Codes of things.
/** One run of digits, with a few letters before or after it. References and plates mix them more. */
const MODEL = /^(?:[a-z]{1,4}\d{1,4}[a-z]{0,3}|\d{1,4}[a-z]{1,4}|\d[a-z]\d\d?)$/;
/** A booking reference with only a digit or two in it. */
const LOCATOR = /^(?=.{6}$)[a-z]{1,3}\d\d?[a-z]{2,}$/;
const writtenAs =
  (pattern: RegExp): Trait =>
  ({ words }) =>
    pattern.test(words.map(({ text, before }, at) => (at ? before : "") + text).join(""));
const detailCameUp: Trait = ({ scene }) => scene.recent.length > 0;
const codeCameUp: Trait = ({ scene }) => scene.recent.some(({ form }) => form === "code");
const afterProduct: Trait = ({ previous }) =>
  previous?.lexeme.kind === "thing" && !previous.lexeme.borne && (previous.capitalised || previous.word.length > 2);
/** "iPhone8". */
const joinedToProduct: Trait = ({ words, value, letters }) =>
  letters > 2 && words[0]?.language.describe(value.replace(/\d+[a-z]?$/, "")).kind === "thing";
const afterProperNoun: Trait = ({ previous }) => !!previous?.marked && !previous.lexeme.borne;
const afterTwoLetters: Trait = ({ previous }) => previous?.word.length === 2 && isScrap(previous);
const amongTravel: Trait = ({ tokens, from, to, scene }) =>
  phraseWithin("travel", tokens, Math.max(0, from - 40), Math.min(scene.to, to + 12));

// Several numbers.
const withGrammar: Trait = ({ words }) =>
  words.some((token) => token.lexeme.functionWord && (token.language.code === "en" || !is(token, "and")));
const onlyNumbersAndGrammar: Trait = ({ words }) =>
  words.every(({ lexeme }) => lexeme.functionWord || lexeme.filler || lexeme.digits !== undefined || lexeme.magnitude);
const smallOrRound: Trait = (run) => numbersOf(run).every((digits) => digits.length <= 2 || digits.endsWith("0"));
const singleDigitsAtMost =
  (count: number): Trait =>
  (run) =>
    numbersOf(run).filter((digits) => digits.length === 1).length <= count;
const withPair: Trait = (run) => numbersOf(run).some((digits) => digits.length === 2);
const unbroken: Trait = ({ words }) => adjoins(words[1]);
const shortList: Trait = (run) => {
  const numbers = numbersOf(run).map(Number);
  const isRising = numbers.every((number, at) => at === 0 || number > (numbers[at - 1] ?? 0));
  const isListed = run.words.slice(1).some(({ before }) => before.trim() !== "");
  return isListed && numbers.length <= 3 && numbers.every((number) => number < 100) && (isRising || numbers[2] === 1);
};
/** Said by itself, and neither a time nor a price, as those end in 0, 5 or 99. */
const wholeReply = all(
  not(any(afterWord, beforeWord, askedForFigure)),
  any(matches(/.{6}/), all(matches(/.{4}/), not(matches(/(?:[05]|99)$/)))),
);

/** A run of digits is masked unless one of these explains it. */
export const NUMBER_EXPLANATIONS: Explanation[] = [
  {
    name: "quantity",
    example: "A: Your PIN? / C: I have waited 125 minutes",
    holds: "dictation",
    when: quantity,
    unless: [beforeGrand, all(hasLetters, not(oneWord), beforeShortUnit)],
  },
  {
    name: "number of a flight, a room, an error or the like",
    example: "flight 1287 is late",
    holds: "dictation",
    when: [digitsAtMost(7), follows("harmlessLabel")],
  },
  { name: "error code", example: "it shows 0x80070057 again", holds: "dictation", when: matches(/^0x[\da-f]{2,8}$/) },
  {
    name: "sum of money",
    example: "please transfer 4575 today",
    holds: "dictation",
    when: [digitsAtMost(6), any(follows("beforeASum"), beforeWordsOfASum), oneNumber],
  },
  {
    name: "time of day",
    example: "it is booked for 3 30 on friday",
    holds: "dictation",
    when: [matches(TIME), follows("beforeATime")],
    unless: [oneByOne, all(oneWord, not(roundMinutes))],
  },
  {
    name: "day of a month, or its year",
    example: "it came on 24 June 2024",
    holds: "dictation",
    when: [matches(/^(?:..?|.{0,2}(?:19|20)\d\d)$/), besideMonth],
  },
  {
    name: "count",
    example: "A: Your PIN? / C: I have got 2 cards, or I did until 4",
    holds: "dictation",
    when: [sizeAtMost(2), oneNumber, any(beforeNoun, all(afterWord, not(announced)))],
  },
  {
    name: "sum to pay",
    example: "A: Your CVV? / C: [248] / A: That's twelve ninety five",
    holds: "check",
    when: [matches(/^(?!19)\d{1,2}9[59]$/), follows("beforeAPrice")],
    unless: [oneByOne],
  },
  {
    name: "hour and round minutes, in a sentence",
    example: "A: Your name? / C: [Ana] / A: They could manage 17 45 or so",
    holds: "dictation",
    when: [twoWords, inFigures, matches(/^(?:[01]?\d|2[0-3])(?:00|15|30|45)$/), afterWord],
    unless: [secretInPlay, follows("keyingIn"), all(during("dictation"), announced, not(after("or")))],
  },
  {
    name: "hour and minutes, in talk of times",
    example: "A: It leaves on friday at 17 05 or 18 20. / C: 18 20",
    holds: "check",
    when: [twoWords, matches(TIME), writtenAs(/\W\w\w$/), any(during("story"), roundMinutes), amongTimes],
    unless: [pinInPlay, follows("keyingIn")],
  },
  {
    name: "list of times",
    example: "A: There are trains at 18 19, 18 48, 19 19 tonight",
    holds: "check",
    when: timetable,
    unless: [pinInPlay],
  },
  {
    name: "round the clock",
    example: "A: Your name? / C: I thought you were open 24/7 for this",
    holds: "dictation",
    when: [matches(/^247$/), withSlash, afterWord],
  },
  {
    name: "count of something",
    example: "I have 4217 photos",
    holds: "check",
    when: [digitsAtMost(5), beforePlural, oneNumber],
    unless: [before("personalVerb"), before("statementVerb")],
  },
  {
    name: "answer to a question for a figure",
    example: "A: How much was it? / C: 4575",
    holds: "check",
    when: [askedForFigure, sizeAtMost(6)],
  },
  {
    name: "day and month in figures",
    example: "my card was charged on 10/12 again",
    holds: "dictation",
    when: [twoWords, withSlash, daysOfMonth, after("preposition")],
    unless: [mayBeExpiry],
  },
  {
    name: "seat or short model",
    example: "the S24 is late, and my address is fine",
    holds: "check",
    when: [sizeAtMost(3), oneWord, writtenAs(/[A-Z]/), any(afterWord, beforeWord)],
    unless: [after("link")],
  },
  {
    name: "figure with a suffix",
    example: "my card got 90k, no more",
    holds: "check",
    when: [oneWord, matches(/^\d{1,4}[gkmpsx]$/)],
  },
  {
    name: "a digit or two",
    example: "it is 7 out of 10, I would say 42",
    holds: "check",
    when: sizeAtMost(2),
    unless: [all(during("check"), twoWords, unbroken, oneByOne)],
  },
  {
    name: "small numbers among words",
    example: "we open nine to five, or ten thirty to eleven",
    holds: "check",
    when: [withGrammar, smallOrRound, singleDigitsAtMost(4), onlyNumbersAndGrammar],
  },
  {
    name: "recent date in figures",
    example: "I used it on 06092024",
    holds: "dictation",
    when: [oneWord, matches(RECENT_DATE)],
    unless: [all(during("dictation"), not(after("preposition")))],
  },
  {
    name: "year after a word for when",
    example: "my card is from 2019",
    holds: "check",
    when: [matches(YEAR), follows("beforeAYear")],
    unless: [oneByOne],
  },
  {
    name: "number of a product",
    example: "my Nokia 3310 broke",
    holds: "check",
    when: [digitsAtMost(4), oneWord, any(afterProduct, joinedToProduct)],
  },
  {
    name: "round number",
    example: "it was 2500, or was it twelve hundred",
    holds: "check",
    isWeak: true,
    when: any(roundInWords, roundInFigures),
    unless: [hasLetters, pinInPlay],
  },
  {
    name: "flight, as a ticket writes it",
    example: "we took BA2491 home",
    holds: "check",
    when: writtenAs(/^[A-Z]{2}\d{3,4}$/),
  },
  {
    name: "flight or train",
    example: "the train is tr 4526 today",
    holds: "check",
    when: [digitsAtMost(4), any(matches(/^[a-z]{2}\d{3,4}$/), all(not(hasLetters), afterTwoLetters)), amongTravel],
  },
  {
    name: "year",
    example: "2019 was better",
    holds: "story",
    when: matches(/^(?:(?:19|20)\d\d){1,2}$/),
    unless: [oneByOne],
  },
  {
    name: "model or other short code",
    example: "my WRT3200ACM is slow",
    holds: "story",
    when: [matches(MODEL), wordsAtMost(3)],
    unless: [
      matches(LOCATOR),
      // An American number plate.
      all(twoWords, matches(/^[a-z]{3}\d{4}$/), detailCameUp),
      all(matches(/.{5}/), codeCameUp),
      goesOnElsewhere,
      oneByOne,
    ],
  },
  {
    name: "code after an article, as a model has",
    example: "it fails on my UN55TU8000 now",
    holds: "story",
    when: [after("determiner"), writtenAs(/^\p{Lu}.*\p{L}/u), digitsAtMost(6), wordsAtMost(2)],
    unless: [after("link"), before("belonging")],
  },
  {
    name: "fault code in parts",
    example: "it shows CE-34878-0 every time",
    holds: "check",
    when: writtenAs(/^[A-Z]{1,2}-\d{3,6}-\d\d?$/),
  },
  {
    name: "train by its time",
    example: "is the 0745 running",
    holds: "story",
    when: [oneWord, matches(TIME), beforeWord, any(after("article"), all(leadingZero, beforeFromOrTo))],
    unless: [beforeOne],
  },
  {
    name: "short number",
    example: "it came to nothing, like 456 before it",
    holds: "story",
    when: sizeAtMost(3),
    unless: [oneByOne],
  },
  {
    name: "number after the name of something",
    example: "my old Zorblax 4412 broke",
    holds: "story",
    when: [digitsAtMost(4), oneWord, afterProperNoun],
    unless: [matches(/^\p{L}{4}/u)],
  },
  {
    name: "emergency number",
    example: "then ring nine nine nine",
    holds: "story",
    when: [sizeAtMost(3), matches(/^(?:999|911|11[12]|000|101)$/)],
  },
  {
    name: "counting, or a list of small numbers",
    example: "ready, 3, 2, 1",
    holds: "story",
    when: any(evenSteps, shortList),
    unless: [hasLetters, goesOnElsewhere],
  },
  {
    name: "said in pairs, as prices and times are",
    example: "we can do ten thirty, eleven fifteen",
    holds: "story",
    when: [inWords, sizeAtMost(ALWAYS_DIGITS - 1), singleDigitsAtMost(2), withPair],
    unless: [oneWord, hasLetters, leadingZero, wholeReply],
  },
  {
    name: "hour and minutes, in a story",
    example: "the one that I wanted was 17 42 or so",
    holds: "story",
    when: [twoWords, sizeAtMost(4), matches(TIME), endsInPair, afterWord],
    unless: [inWords, leadingZero, follows("keyingIn")],
  },
];
