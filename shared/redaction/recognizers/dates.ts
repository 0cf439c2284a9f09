import type { Reading } from "../reading";
import type { Rule } from "../rule";
import { isQuantity, ordinalOf, readDictation } from "../text/dictation";
import { adjoins, is, type Stretch, type Token } from "../text/tokens";
import { DETAILS } from "../words/details";
import { Evidence, type Hit } from "./hit";

export const OLD_DATE: Rule = {
  name: "date a lifetime or a childhood back",
  example: "it says [14 February 1979] here",
};

const MOST_TOKENS = 24;

/** A whole date in these years is taken for a birth date, whatever is said around it. */
const BIRTH_YEAR = /(?:^|\D)(?:19[1-9]\d|200\d)$/;

const isNumeric = ({ lexeme }: Token): boolean =>
  lexeme.kind === "figure" || (lexeme.digits ?? lexeme.magnitude ?? lexeme.ordinal) !== undefined;

/** The end of the date, or the part of one, that begins at `at`. */
export function readDate(tokens: readonly Token[], at: number): number | undefined {
  let [to, weight] = [at, 0];
  for (let index = at, token; (token = tokens[index]) && index < at + MOST_TOKENS && index <= to + 3; index++) {
    if (index > at && (token.opensTurn || (token.opensSentence && is(token, "dateJoiner")))) break;
    if (isNumeric(token) || token.lexeme.month) {
      if (isNumeric(token) && !token.lexeme.ordinal && isQuantity(tokens, { from: index, to: index + 1 })) break;
      to = index + 1;
      weight += weightOf(token);
    } else if (is(token, "feast")) {
      if (/^(?:day|eve)$/.test(tokens[index + 1]?.word ?? "")) index++;
      to = index + 1;
      weight += 2;
    } else if (
      index === to + 1 &&
      is(tokens[to], "and") &&
      token.lexeme.soundsLike === "1" &&
      !adjoins(tokens[index + 1])
    ) {
      // "Quarante et un".
      to = index + 1;
    } else if (index === at && token.word !== "oh") break;
    else if (!is(token, "dateJoiner") && !token.lexeme.filler && !/\d/.test(token.lexeme.soundsLike ?? "")) break;
  }
  return weight >= 3 ? to : undefined;
}

/** How much of a date a token is. "May", "first" and "two" need company. */
function weightOf(token: Token): number {
  const { month, functionWord, ordinal, digits } = token.lexeme;
  if (month) return functionWord && !token.marked ? 2 : 3;
  if (ordinalOf(token)) return ordinal === "1" || ordinal === "2" ? 2 : 3;
  return (digits ?? token.word).length + Number(token.before === "/");
}

/** The day and month of a date that names its month, the same in whatever order or form they are said. */
export function dayAndMonth(tokens: readonly Token[], from: number, to: number): string | undefined {
  const run = tokens.slice(from, to);
  const month = run.find(({ lexeme }) => lexeme.month)?.lexeme.month;
  const [first = "", second = ""] = run.flatMap((token) => ordinalOf(token) ?? token.lexeme.digits ?? []);
  const day = Number(first) + (/^[23]0$/.test(first) && second.length === 1 ? Number(second) : 0);
  return month && day >= 1 && day <= 31 ? `${day}/${month}` : undefined;
}

/** Every date, in order. */
export function datesIn(tokens: readonly Token[]): Stretch[] {
  const dates = [];
  for (let from = 0, token; (token = tokens[from]);) {
    const to = isNumeric(token) || token.lexeme.month ? readDate(tokens, from) : undefined;
    if (to) dates.push({ from, to });
    from = to ?? from + 1;
  }
  return dates;
}

export const DATE_IN_CHECK: Rule = {
  name: "whole date, in talk of a date of birth",
  example: "C: Somebody there has gone and typed in [ninth eighth eighty three] and so now my date of birth is wrong",
};

export function findBirthDates({ tokens, sceneAt }: Reading): Hit[] {
  return datesIn(tokens).flatMap(({ from, to }) => {
    const { setting, recent } = sceneAt(from);
    const isInCheck = setting !== "story" && recent.includes(DETAILS.birthDate) && isWholeDate(tokens.slice(from, to));
    const rule = isOldDate(tokens, from, to) ? OLD_DATE : isInCheck && DATE_IN_CHECK;
    return rule ? { from, to, category: "DateOfBirth" as const, evidence: Evidence.form, rule } : [];
  });
}

/** A day and a month, both as ordinals, and a year. */
const isWholeDate = (run: Token[]): boolean => run.filter(ordinalOf).length >= 2 && !!run.at(-1)?.lexeme.digits;

function isOldDate(tokens: readonly Token[], from: number, to: number): boolean {
  const run = tokens.slice(from, to);
  const written = run.filter(({ shape }) => shape?.kind === "date");
  // Two digits of a year to come are of one long past: "12/03/85".
  const isOldYear = ({ word }: Token, at: number): boolean =>
    BIRTH_YEAR.test(word) || (at === 2 && /^[4-9]\d$/.test(word));
  if (written.length === 3) return written.some(isOldYear);
  if (!dayAndMonth(tokens, from, to)) return false;
  return run.some((token, index) => {
    const year = index >= 2 ? (readDictation(tokens, from + index, to)?.value ?? "") : "";
    // No time of day is "sixty two".
    return (
      BIRTH_YEAR.test(year) ||
      (/^[4-9]\d$/.test(year) &&
        !!run[index - 1]?.lexeme.month &&
        !isQuantity(tokens, { from: from + index, to }) &&
        adjoins(token))
    );
  });
}
