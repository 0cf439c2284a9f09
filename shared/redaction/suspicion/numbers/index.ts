import type { Reading, Scene } from "../../reading";
import type { Hit } from "../../recognizers/hit";
import { firstCase, type Rule } from "../../rule";
import { type Dictation, isQuantity } from "../../text/dictation";
import { adjoins, is, isPlainWord, isUncommon, phraseAt, phraseWithin, type Token } from "../../text/tokens";
import { categoryOf } from "./category";
import { type Explanation, NUMBER_EXPLANATIONS } from "./explanations";
import { ALWAYS_DIGITS, evenSteps, inThousands, MOST_WORDS_BACK, type Suspect, timetable } from "./suspect";

export const NUMBER_RULES = {
  long: { name: "too many digits to be a figure", example: "it was [4155550134] dollars" },
  unexplained: { name: "digits that nothing explains", example: "the note says [2291] on it" },
  group: { name: "one more group of a number", example: "first comes [4539], and after a gap comes [2019] as well" },
  house: {
    name: "number by itself, in reply to a question for a place",
    example: "A: Where do we collect it from? / C: [thirty seven]",
  },
  corrected: {
    name: "correction of a detail",
    example: "A: Your address? / C: [12 Oak Street] / A: How many books? / C: Sorry, it's [21].",
  },
} satisfies Record<string, Rule>;

/** The groups of one number may have so many words between them. */
const MOST_REMARK_WORDS = 12;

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

/** Masks every run of digits that nothing explains. */
export function suspectNumbers(reading: Reading): Hit[] {
  const verdicts = reading.dictations
    .filter(({ digits }) => digits > 0)
    .flatMap((dictation) => judge(reading, dictation));
  doubtGroups(verdicts.filter(({ run }) => run.digits >= 3));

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
    return {
      from: withPrefix(run),
      to: run.to,
      rule,
      ...categoryOf(reading.tokens, whole, run.scene),
      ...(rule === NUMBER_RULES.house && { category: "Address" as const }),
    };
  });
}

/** By itself a group passes for a year or a round sum, but not beside one that nothing explains. Changes the verdicts. */
function doubtGroups(groups: Verdict[]): void {
  for (const [index, verdict] of groups.entries()) {
    const { run, explanation } = verdict;
    if (explanation?.holds !== "story" && !explanation?.isWeak) continue;
    const [earlier, later] = [groups[index - 1], groups[index + 1]].map((other) =>
      other?.explanation ? undefined : other?.run,
    );
    const isOtherGuess = is(run.previous, "or") && earlier?.to === run.from - 1;
    if (isOtherGuess || [earlier, later].some((other) => other && areGroupsOfOne(run, other)))
      Object.assign(verdict, { explanation: undefined, rule: NUMBER_RULES.group });
  }
}

const areGroupsOfOne = (run: Suspect, other: Suspect): boolean =>
  run.digits === 4 &&
  other.digits === 4 &&
  (other.words[0]?.turn === run.words[0]?.turn || !!run.previous) &&
  Math.max(other.from - run.to, run.from - other.to) <= MOST_REMARK_WORDS;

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
    runs.length > 1 && (whole.digits < 13 || (run.digits <= 2 && isQuantity(tokens, run)))
      ? firstCase(HOLDING.get("dictation") ?? [], run)
      : undefined,
  );
  const joined = runs.filter((run, at) => !apart[at] && !run.value.startsWith(runs[at - 1]?.value ?? "-"));
  const size = joined.reduce((sum, { value }) => sum + value.length, 0);
  const digits = joined.reduce((sum, run) => sum + run.digits, 0);

  return runs.map((run, at) => {
    if (!apart[at]) run.size = Math.max(size, run.size);
    if (isCorrection(run)) return { run, whole, explanation: undefined, rule: NUMBER_RULES.corrected };
    if (isHouseNumber(run)) return { run, whole, explanation: undefined, rule: NUMBER_RULES.house };
    const isLong =
      !apart[at] &&
      Math.max(digits, run.digits) >= (inThousands(run) ? 15 : ALWAYS_DIGITS) &&
      !evenSteps(run) &&
      !timetable(run) &&
      !run.value.startsWith("0x");
    const explanation = isLong ? undefined : (apart[at] ?? firstCase(HOLDING.get(run.scene.setting) ?? [], run));
    return { run, whole, explanation, rule: isLong ? NUMBER_RULES.long : NUMBER_RULES.unexplained };
  });
}

const isHouseNumber = ({ scene, from, to, digits, letters, words }: Suspect): boolean =>
  scene.question === "place" &&
  from === scene.from &&
  to === scene.to &&
  digits <= 4 &&
  !letters &&
  words[0]?.role !== "agent";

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
