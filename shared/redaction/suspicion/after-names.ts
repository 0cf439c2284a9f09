import type { Reading } from "../reading";
import { readDate } from "../recognizers/dates";
import { type CategoryAt, Evidence, type Hit } from "../recognizers/hit";
import type { Rule } from "../rule";
import { isQuantity } from "../text/dictation";
import { adjoins, type Token } from "../text/tokens";

export const DATE_AFTER_NAME: Rule = {
  name: "whole date right after a name",
  example: "C: The patient is [Ali Hassan], [7/7/2015].",
};

const LEAST_DATE_WORDS = 3;

/** People give a name and a date of birth in one breath, with no word for either. */
export function findDatesAfterNames({ tokens }: Reading, categoryAt: CategoryAt): Hit[] {
  const hits: Hit[] = [];
  for (let from = 1, token; (token = tokens[from]); from++) {
    if (categoryAt(from - 1) !== "Person" || categoryAt(from) || token.opensSentence || token.role === "agent")
      continue;
    const to = readDate(tokens, from) ?? from;
    const isWhole = to - from >= LEAST_DATE_WORDS && !tokens.slice(from, to).some(isOtherFigure);
    if (isWhole && !isQuantity(tokens, { from, to }) && (!adjoins(tokens[to]) || tokens[to].lexeme.functionWord))
      hits.push({ from, to, category: "DateOfBirth", evidence: Evidence.guess, rule: DATE_AFTER_NAME });
  }
  return hits;
}

const isOtherFigure = ({ shape }: Token): boolean => shape !== undefined && shape.kind !== "date";
