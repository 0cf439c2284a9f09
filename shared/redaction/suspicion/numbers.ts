import type { PiiCategory } from "../../call/options/redaction";
import type { Reading, Scene } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { type Case, firstCase, type Rule } from "../rule";
import { type Dictated, type Dictation, isQuantity, isScrap } from "../text/dictation";
import { adjoins, is, isPlainWord, isUncommon, phraseAt, phraseBefore, phraseWithin, type Token } from "../text/tokens";

export const NUMBER_RULES = {
  long: { name: "too many digits to be a figure", example: "it was [4155550134] dollars" },
  unexplained: { name: "digits that nothing explains", example: "the note says [2291] on it" },
  group: { name: "one more group of a number", example: "first comes [4539], and after a gap comes [2019] as well" },
  corrected: {
    name: "correction of a detail",
    example: "A: Your address? / C: [12 Oak Street] / A: How many books? / C: Sorry, it's [21].",
  },
} satisfies Record<string, Rule>;

/** So long a number is masked whatever is said around it. */
const ALWAYS_DIGITS = 10;
/** The groups of one number may have so many words between them. */
const MOST_REMARK_WORDS = 12;

const MOST_WORDS_BACK = 30;

/** One stretch of a run of digits. */
interface Suspect extends Dictated {
  tokens: readonly Token[];
  words: Token[];
  previous: Token | undefined;
  next: Token | undefined;
  scene: Scene;
  /** The digits and letters of the whole run, which may go on in other turns. What is said back counts once. */
  size: number;
}

interface Explanation extends Case<Suspect> {
  /** The most guarded setting in which it holds. */
  holds: Scene["setting"];
}

const follows = (list: Parameters<typeof phraseBefore>[0], { tokens, from }: Suspect): boolean =>
  tokens[from]?.opensTurn === false && phraseBefore(list, tokens, from);
const numbersOf = ({ words }: Suspect): string[] => words.flatMap(({ lexeme }) => lexeme.digits ?? []);
const isOneByOne = (run: Suspect): boolean =>
  numbersOf(run).length > 1 &&
  numbersOf(run).every((digits) => digits.length === 1) &&
  !run.words.some(({ lexeme }) => lexeme.magnitude);
const isOneNumber = (run: Suspect): boolean =>
  !run.letters &&
  !isOneByOne(run) &&
  (run.words.length === 1 || run.words.every(({ lexeme }) => lexeme.kind === "word"));
const isContentWord = (token: Token | undefined): token is Token =>
  token !== undefined &&
  token.lexeme.kind === "word" &&
  !token.lexeme.functionWord &&
  !token.lexeme.filler &&
  token.word.length > 2;

/** Whether the words before it would bring in a piece of a detail: "it's", "then", "sorry", "ending in". */
const leadsToValue = (run: Suspect): boolean =>
  is(run.previous, "link") ||
  is(run.previous, "negation") ||
  (is(run.previous, "or") && run.value.length > 1) ||
  is(run.previous, "part") ||
  run.previous?.lexeme.filler === true ||
  isUncommon(run.previous) ||
  (["acknowledgement", "carrier", "copula", "readBack"] as const).some((list) => follows(list, run));

/** Said by itself, and neither a time nor a price, as those end in 0, 5 or 99. */
const isWholeReply = ({ previous, next, value, scene }: Suspect): boolean =>
  !previous &&
  !next &&
  scene.question !== "figure" &&
  (value.length > 5 || (value.length > 3 && !/(?:[05]|99)$/.test(value)));

const TIME = /^(?:[01]?\d|2[0-3])[0-5]\d$/;
const YEAR = /^(?:19|20)\d\d$/;
/** Day and month in either order and a year that no adult was born in, or the year first. */
const RECENT_DATE =
  /^(?:(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])|(?:0[1-9]|[12]\d|3[01])(?:0[1-9]|1[0-2]))20[1-3]\d$|^20[1-3]\d(?:0[1-9]|1[0-2])[0-3]\d$/;
/** One run of digits, with a few letters before or after it. References and plates mix them more. */
const MODEL = /^(?:[a-z]{1,4}\d{1,4}[a-z]{0,3}|\d{1,4}[a-z]{1,4}|\d[a-z]\d\d?)$/;

/** A booking reference with only a digit or two in it. */
const LOCATOR = /^(?=.{6}$)[a-z]{1,3}\d\d?[a-z]{2,}$/;

/** A run of digits is masked unless one of these explains it. */
export const NUMBER_EXPLANATIONS: Explanation[] = [
  {
    name: "quantity",
    example: "A: Your PIN? / C: I have waited 125 minutes",
    holds: "dictation",
    when: (run) =>
      isQuantity(run.tokens, run) &&
      !(run.digits >= 5 && run.next?.word === "grand") &&
      (!run.letters || run.words.length === 1 || (run.next?.word.length ?? 0) > 2),
  },
  {
    name: "number of a flight, a room, an error or the like",
    example: "flight 1287 is late",
    holds: "dictation",
    when: (run) => run.digits <= 7 && follows("harmlessLabel", run),
  },
  {
    name: "error code",
    example: "it shows 0x80070057 again",
    holds: "dictation",
    when: ({ value }) => /^0x[\da-f]{2,8}$/.test(value),
  },
  {
    name: "sum of money",
    example: "please transfer 4575 today",
    holds: "dictation",
    when: (run) =>
      run.digits <= 6 &&
      isOneNumber(run) &&
      (follows("beforeASum", run) || (!!run.next && !!phraseAt("afterASum", run.tokens, run.to))),
  },
  {
    name: "time of day",
    example: "it is booked for 3 30 on friday",
    holds: "dictation",
    when: (run) =>
      /^\d{3,4}[ap]m$/.test(run.value) ||
      (TIME.test(run.value) &&
        !isOneByOne(run) &&
        follows("beforeATime", run) &&
        (run.words.length > 1 || /[05]$/.test(run.value))),
  },
  {
    name: "day of a month, or its year",
    example: "it came on 24 June 2024",
    holds: "dictation",
    when: (run) =>
      (run.value.length <= 2 || (run.value.length <= 6 && YEAR.test(run.value.slice(-4)))) &&
      [run.previous, run.next, run.tokens[run.to + 1], run.tokens[run.from - 2]].some(
        (token) =>
          (token?.lexeme.month && token.turn === run.words[0]?.turn && !token.lexeme.functionWord) ||
          (token?.lexeme.month && token.marked),
      ),
  },
  {
    name: "count",
    example: "A: Your PIN? / C: I have got 2 cards, or I did until 4",
    holds: "dictation",
    when: (run) =>
      run.size <= 2 &&
      isOneNumber(run) &&
      ((!!run.previous && !leadsToValue(run)) ||
        (isContentWord(run.next) && !phraseAt("acknowledgement", run.tokens, run.to))),
  },
  {
    name: "sum to pay",
    example: "A: Your CVV? / C: [248] / A: That's twelve ninety five",
    holds: "check",
    when: (run) => /^(?!19)\d{1,2}9[59]$/.test(run.value) && !isOneByOne(run) && follows("beforeAPrice", run),
  },
  {
    name: "hour and round minutes, in a sentence",
    example: "A: Your name? / C: [Ana] / A: They could manage 17 45 or so",
    holds: "dictation",
    when: ({ words, value }) =>
      words.length === 2 &&
      words.every(({ word }) => /^\d\d?$/.test(word)) &&
      /^(?:[01]?\d|2[0-3])(?:00|15|30|45)$/.test(value),
    unless: [
      ({ previous }) => !previous,
      (run) => leadsToValue(run) && run.scene.setting === "dictation" && !is(run.previous, "or"),
    ],
  },
  {
    name: "hour and minutes, in talk of times",
    example: "A: It leaves on friday at 17 05 or 18 20. / C: 18 20",
    holds: "check",
    when: [
      ({ words, value }) => words.length === 2 && words[1]?.word.length === 2 && TIME.test(value),
      ({ value, scene }) => scene.setting === "story" || /[05]$/.test(value),
      ({ tokens, from }) => phraseWithin("aboutTimes", tokens, Math.max(0, from - MOST_WORDS_BACK), from),
    ],
  },
  {
    name: "round the clock",
    example: "A: Your name? / C: I thought you were open 24/7 for this",
    holds: "dictation",
    when: ({ words, value, previous }) => value === "247" && words[1]?.before === "/" && !!previous,
  },
  {
    name: "count of something",
    example: "I have 4217 photos",
    holds: "check",
    when: (run) =>
      run.digits <= 5 &&
      isOneNumber(run) &&
      isContentWord(run.next) &&
      /[^su]s$/.test(run.next.word) &&
      !run.tokens[run.to]?.language.cues.match(run.tokens, run.to) &&
      !is(run.next, "personalVerb") &&
      !is(run.next, "statementVerb"),
  },
  {
    name: "answer to a question for a figure",
    example: "A: How much was it? / C: 4575",
    holds: "check",
    when: ({ scene, size }) => scene.question === "figure" && size <= 6,
  },
  {
    name: "day and month in figures",
    example: "my card was charged on 10/12 again",
    holds: "dictation",
    when: ({ words, previous }) =>
      words.length === 2 &&
      words[1]?.before === "/" &&
      words.every(({ word }) => Number(word) <= 31) &&
      is(previous, "preposition"),
  },
  {
    name: "seat or short model",
    example: "the S24 is late, and my address is fine",
    holds: "check",
    when: ({ words, size, previous, next }) =>
      size <= 3 &&
      words.length === 1 &&
      /[A-Z]/.test(words[0]?.text ?? "") &&
      !!(previous ?? next) &&
      !is(previous, "link"),
  },
  {
    name: "figure with a suffix",
    example: "my card got 90k, no more",
    holds: "check",
    when: ({ words, value }) => words.length === 1 && /^\d{1,4}[gkmpsx]$/.test(value),
  },
  {
    name: "a digit or two",
    example: "it is 7 out of 10, I would say 42",
    holds: "check",
    when: (run) =>
      run.size <= 2 &&
      !(run.scene.setting === "check" && isOneByOne(run) && run.words.length === 2 && adjoins(run.words[1])),
  },
  {
    name: "small numbers among words",
    example: "we open nine to five, or ten thirty to eleven",
    holds: "check",
    when: (run) =>
      run.words.some((token) => token.lexeme.functionWord && (token.language.code === "en" || !is(token, "and"))) &&
      numbersOf(run).every((digits) => digits.length <= 2 || digits.endsWith("0")) &&
      numbersOf(run).filter((digits) => digits.length === 1).length < 5 &&
      run.words.every(
        ({ lexeme }) => lexeme.functionWord || lexeme.filler || lexeme.digits !== undefined || lexeme.magnitude,
      ),
  },
  {
    name: "recent date in figures",
    example: "I used it on 06092024",
    holds: "dictation",
    when: (run) =>
      run.words.length === 1 &&
      RECENT_DATE.test(run.value) &&
      (run.scene.setting !== "dictation" || is(run.previous, "preposition")),
  },
  {
    name: "year after a word for when",
    example: "my card is from 2019",
    holds: "check",
    when: (run) => YEAR.test(run.value) && !isOneByOne(run) && follows("beforeAYear", run),
  },
  {
    name: "number of a product",
    example: "my Nokia 3310 broke",
    holds: "check",
    when: ({ previous, digits, words, value }) =>
      digits <= 4 &&
      words.length === 1 &&
      ((!!previous &&
        previous.lexeme.kind === "thing" &&
        !previous.lexeme.borne &&
        (previous.capitalised || previous.word.length > 2)) ||
        (words[0]?.language.describe(value.replace(/\d+[a-z]?$/, "")).kind === "thing" && value.length - digits > 2)),
  },
  {
    name: "round number",
    example: "it was 2500, or was it twelve hundred",
    holds: "check",
    when: (run) =>
      !run.letters &&
      !run.scene.details.some(({ category }) => category === "Password" && run.scene.setting !== "story") &&
      (run.words.some(({ lexeme }) => lexeme.magnitude)
        ? run.digits <= (run.words.some(({ lexeme }) => lexeme.magnitude === "3") ? 9 : 4) && !run.value.startsWith("0")
        : run.size <= 7 &&
          run.words.length <= 2 &&
          /^[1-9](?:\d?[05]0|\d{0,2}0{3,})$/.test(run.value) &&
          !isOneByOne(run)),
  },
  {
    name: "flight or train",
    example: "the train is tr 4526 today",
    holds: "check",
    when: (run) =>
      /^[A-Z]{2}\d{3,4}$/.test(run.words.map(({ text }) => text).join(" ")) ||
      (run.digits <= 4 &&
        (/^[a-z]{2}\d{3,4}$/.test(run.value) ||
          (!run.letters && !!run.previous && run.previous.word.length === 2 && isScrap(run.previous))) &&
        phraseWithin("travel", run.tokens, Math.max(0, run.from - 40), Math.min(run.scene.to, run.to + 12))),
  },
  {
    name: "year",
    example: "2019 was better",
    holds: "story",
    when: (run) => /^(?:(?:19|20)\d\d){1,2}$/.test(run.value) && !isOneByOne(run),
  },
  {
    name: "model or other short code",
    example: "my WRT3200ACM is slow",
    holds: "story",
    when: (run) =>
      MODEL.test(run.value) &&
      !LOCATOR.test(run.value) &&
      !(run.words.length === 2 && /^[a-z]{3}\d{4}$/.test(run.value) && run.scene.recent.length > 0) &&
      !(run.value.length >= 5 && run.scene.recent.some(({ form }) => form === "code")) &&
      run.size <= run.value.length &&
      run.words.length <= 3 &&
      !isOneByOne(run),
  },
  {
    name: "code after an article, as a model has",
    example: "it fails on my UN55TU8000 now",
    holds: "story",
    when: ({ previous, next, letters, digits, words }) =>
      is(previous, "determiner") &&
      !is(previous, "link") &&
      letters >= 2 &&
      digits <= 6 &&
      words.length <= 2 &&
      !!words[0]?.capitalised &&
      !is(next, "belonging"),
  },
  {
    name: "fault code in parts",
    example: "it shows CE-34878-0 every time",
    holds: "check",
    when: ({ words }) =>
      /^[A-Z]{1,2}-\d{3,6}-\d\d?$/.test(words.map(({ text, before }, at) => (at ? before : "") + text).join("")),
  },
  {
    name: "train by its time",
    example: "is the 0745 running",
    holds: "story",
    when: ({ previous, value, words, next }) =>
      (is(previous, "article") || (value.startsWith("0") && /^(?:from|to)$/.test(next?.word ?? ""))) &&
      words.length === 1 &&
      TIME.test(value) &&
      !!next &&
      next.word !== "one",
  },
  {
    name: "short number",
    example: "it came to nothing, like 456 before it",
    holds: "story",
    when: (run) => run.size <= 3 && !isOneByOne(run),
  },
  {
    name: "number after the name of something",
    example: "my old Zorblax 4412 broke",
    holds: "story",
    when: ({ previous, words, digits }) =>
      digits <= 4 &&
      words.length === 1 &&
      !/^\p{L}{4}/u.test(words[0]?.word ?? "") &&
      !!previous?.marked &&
      !previous.lexeme.borne,
  },
  {
    name: "emergency number",
    example: "then ring nine nine nine",
    holds: "story",
    when: ({ value, size }) => size === 3 && /^(?:999|911|11[12]|000|101)$/.test(value),
  },
  {
    name: "counting, or a list of small numbers",
    example: "ready, 3, 2, 1",
    holds: "story",
    when: (run: Suspect): boolean => {
      const numbers = numbersOf(run).map(Number);
      const isRising = numbers.every((number, at) => at === 0 || number > (numbers[at - 1] ?? 0));
      const isListed = run.words.slice(1).some(({ before }) => before.trim() !== "");
      return (
        !run.letters &&
        run.size <= run.value.length &&
        (isEvenSteps(run) ||
          (isListed &&
            numbers.length <= 3 &&
            numbers.every((number) => number < 100) &&
            (isRising || numbers[2] === 1)))
      );
    },
  },
  {
    name: "said in pairs, as prices and times are",
    example: "we can do ten thirty, eleven fifteen",
    holds: "story",
    when: (run) =>
      !run.letters &&
      !run.value.startsWith("0") &&
      run.size < ALWAYS_DIGITS &&
      run.words.length > 1 &&
      (run.words.every(({ lexeme }) => lexeme.kind === "word")
        ? numbersOf(run).filter((digits) => digits.length === 1).length < 3 &&
          numbersOf(run).some((digits) => digits.length === 2)
        : run.size <= 4 &&
          TIME.test(run.value) &&
          numbersOf(run).at(-1)?.length === 2 &&
          run.words.length === 2 &&
          !!run.previous),
    unless: [isWholeReply],
  },
];

/** This one goes by the verdicts on other numbers. */
export const SAID_AGAIN: Rule & Pick<Explanation, "holds"> = {
  name: "figure that has just been explained",
  example: "C: a table at 12 25 please / A: okay 12 25 and what is your name",
  holds: "dictation",
};

const SETTINGS: Scene["setting"][] = ["story", "check", "dictation"];
const HOLDING = new Map(
  SETTINGS.map((setting, level) => [
    setting,
    NUMBER_EXPLANATIONS.filter(({ holds }) => SETTINGS.indexOf(holds) >= level),
  ]),
);

/** "10, 20, 30, 40, 50". Single digits in order may well be a number. */
function isEvenSteps(run: Suspect): boolean {
  const numbers = numbersOf(run).map(Number);
  const steps = new Set(numbers.slice(1).map((number, index) => number - (numbers[index] ?? 0)));
  const isRoundOrYear = (number: number): boolean =>
    (number % 5 === 0 && number > 0 && number <= 100) || YEAR.test(String(number));
  return numbers.length > 2 && steps.size === 1 && !steps.has(0) && numbers.every(isRoundOrYear);
}

/** Masks every run of digits that nothing explains. */
export function suspectNumbers(reading: Reading): Hit[] {
  const verdicts = reading.dictations
    .filter(({ digits }) => digits > 0)
    .flatMap((dictation) => judge(reading, dictation));
  const groups = verdicts.filter(({ run }) => run.digits >= 3);
  // By itself it passes for a year or a round sum, but not beside a group that nothing explains.
  for (const [index, verdict] of groups.entries()) {
    const { run, explanation } = verdict;
    const isNear = (other: Verdict | undefined): boolean =>
      !!other &&
      !other.explanation &&
      (other.run.words[0]?.turn === run.words[0]?.turn || !!run.previous) &&
      other.run.digits === run.digits &&
      Math.max(other.run.from - run.to, run.from - other.run.to) <= MOST_REMARK_WORDS;
    const isWeak = explanation && (explanation.holds === "story" || explanation.name === "round number");
    const isOtherGuess =
      is(run.previous, "or") && groups[index - 1]?.run.to === run.from - 1 && !groups[index - 1]?.explanation;
    if (isWeak && (isOtherGuess || (run.digits === 4 && (isNear(groups[index - 1]) || isNear(groups[index + 1])))))
      Object.assign(verdict, { explanation: undefined, rule: NUMBER_RULES.group });
  }

  const figures = new Map<string, number>();
  return verdicts.flatMap(({ run, whole, rule, ...verdict }) => {
    const isSaidAgain =
      run.size === run.value.length && run.from - (figures.get(run.value) ?? -Infinity) <= MOST_WORDS_BACK;
    const explanation =
      verdict.explanation ?? (isSaidAgain && rule === NUMBER_RULES.unexplained ? SAID_AGAIN : undefined);
    if (explanation?.holds === "dictation" && run.digits >= 3) figures.set(run.value, run.to);
    if (explanation) {
      if (run.size > 2 || run.scene.setting === "dictation") reading.note(explanation, run, "kept");
      else reading.note(explanation, run, "followed");
      return [];
    }
    return { from: withPrefix(run), to: run.to, rule, ...categoryOf(reading.tokens, whole, run.scene) };
  });
}

interface Verdict {
  run: Suspect;
  whole: Dictation;
  explanation: Explanation | undefined;
  rule: Rule;
}

function judge({ tokens, sceneAt }: Reading, whole: Dictation): Verdict[] {
  const runs = whole.parts.map((part): Suspect => {
    const [first, next] = [tokens[part.from], tokens[part.to]];
    return {
      from: part.from,
      to: part.to,
      value: part.value,
      digits: part.digits,
      letters: part.letters,
      tokens,
      words: tokens.slice(part.from, part.to),
      previous: adjoins(first) ? tokens[part.from - 1] : undefined,
      next: adjoins(next) ? next : undefined,
      scene: sceneAt(part.from),
      size: part.value.length,
    };
  });
  // A part that is explained by the words beside it is not of one number with the rest, unless that is a card's.
  const apart = runs.map((run) =>
    runs.length > 1 && whole.digits < 13 ? firstCase(HOLDING.get("dictation") ?? [], run) : undefined,
  );
  const joined = runs.filter((run, at) => !apart[at] && !run.value.startsWith(runs[at - 1]?.value ?? "-"));
  const size = joined.reduce((sum, { value }) => sum + value.length, 0);
  const digits = joined.reduce((sum, run) => sum + run.digits, 0);

  return runs.map((run, at) => {
    if (!apart[at]) run.size = Math.max(size, run.size);
    if (isCorrection(run)) return { run, whole, explanation: undefined, rule: NUMBER_RULES.corrected };
    const isRound = run.words.some(({ lexeme }) => lexeme.magnitude === "3");
    const isLong =
      !apart[at] &&
      Math.max(digits, run.digits) >= (isRound ? 15 : ALWAYS_DIGITS) &&
      !isEvenSteps(run) &&
      !run.value.startsWith("0x");
    const explanation = isLong ? undefined : (apart[at] ?? firstCase(HOLDING.get(run.scene.setting) ?? [], run));
    return { run, whole, explanation, rule: isLong ? NUMBER_RULES.long : NUMBER_RULES.unexplained };
  });
}

/** "Sorry, it's 21" goes back to the last detail, whatever has been asked since. */
const isCorrection = (run: Suspect): boolean =>
  run.scene.recent.some(({ form }) => form !== "name") &&
  ((is(run.previous, "link") &&
    phraseWithin("correction", run.tokens, Math.max(run.scene.from, run.from - 6), run.from)) ||
    isExchanged(run)) &&
  (!run.next || run.next.lexeme.functionWord) &&
  !isQuantity(run.tokens, run);

/** Either number of "it's not 19, it's 16". */
function isExchanged({ tokens, from, to, words }: Suspect): boolean {
  const isNumber = (at: number): boolean => tokens[at]?.lexeme.kind === "figure" && !tokens[at].shape;
  const isWrong = (at: number): boolean => isNumber(at) && is(tokens[at - 1], "negation");
  if (isWrong(from))
    return words.slice(1).some((token) => is(token, "link")) || isNumber(phraseAt("copula", tokens, to) ?? -1);
  return [2, 3].some((back) => isWrong(from - back) && phraseAt("copula", tokens, from - back + 1) === from);
}

const mayBePrefix = (token: Token): boolean =>
  (isUncommon(token)
    ? token.word.length <= 4
    : token.word.length === 2 && isPlainWord(token) && !token.lexeme.filler && !token.lexeme.lists.size) &&
  !is(token, "abbreviation") &&
  !token.language.cues.has(token.word);

/** The letters before a long number are part of it: "mjd 981738648". */
const withPrefix = ({ from, previous, digits }: Suspect): number =>
  digits >= 3 && previous && (mayBePrefix(previous) || (previous.after === "-" && previous.word.length <= 4))
    ? from - 1
    : from;

const POSTCODE = /^[a-z]{1,2}\d[a-z\d]?\d[a-z]{2}$/;
const IBAN = /^[a-z]{2}\d\d[a-z\d]{11,30}$/;

/** A checksum chooses the category. It never cancels a mask, as one misheard digit spoils it. */
function categoryOf(
  tokens: readonly Token[],
  { from, value, digits, letters }: Dictation,
  scene: Scene,
): Pick<Hit, "category" | "evidence"> {
  const is = (category: PiiCategory, evidence: Evidence = Evidence.guess): Pick<Hit, "category" | "evidence"> => ({
    category,
    evidence,
  });
  if (IBAN.test(value) && digits >= 10) return is("InternationalBankingAccountNumber", Evidence.form);
  if (POSTCODE.test(value)) return is("Address", Evidence.form);
  if (tokens[from]?.before.includes("+") && digits <= 15) return is("Phone", Evidence.form);
  if (!letters && digits >= 13 && digits <= 19 && passesLuhn(value)) return is("CreditCard", Evidence.proof);
  const inPlay =
    scene.setting === "dictation" ? scene.details.find(({ form }) => form !== "name" && form !== "date") : undefined;
  if (inPlay) return is(inPlay.category);
  if (letters > 1) return is("NumericIdentifier");
  return is(digits >= 15 ? "CreditCard" : digits === 10 || digits === 11 ? "Phone" : "NumericIdentifier");
}

function passesLuhn(digits: string): boolean {
  const weighted = Array.from(digits, Number)
    .reverse()
    .map((digit, index) => (index % 2 ? digit * 2 : digit));
  return weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}
