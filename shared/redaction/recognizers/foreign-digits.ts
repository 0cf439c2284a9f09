import type { Reading } from "../reading";
import type { Rule } from "../rule";
import { OTHER_DIGITS } from "../words/digits";
import { Evidence, type Hit } from "./hit";

export const FOREIGN_DIGITS: Rule = {
  name: "digits in a language that the guard does not read",
  example: "she says [sei due nove, quattro zero uno] for that",
};

/** Most of these are words in some other language, but not so many in a row. */
const LEAST_DIGITS = 4;

/** People count in their first language, whichever they are speaking. */
export function findForeignDigits({ tokens }: Reading): Hit[] {
  const hits: Hit[] = [];
  for (let from = 0, first; (first = tokens[from]); from++) {
    const digits = OTHER_DIGITS.get(first.word);
    if (!digits) continue;
    const ends = digits.map((language) => {
      let to = from + 1;
      while (language.has(tokens[to]?.word ?? "") && !tokens[to]?.opensTurn) to++;
      return to;
    });
    const to = Math.max(...ends);
    if (to - from < LEAST_DIGITS) continue;
    hits.push({ from, to, category: "NumericIdentifier", evidence: Evidence.guess, rule: FOREIGN_DIGITS });
    from = to - 1;
  }
  return hits;
}
