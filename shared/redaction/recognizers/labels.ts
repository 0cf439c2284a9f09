import { isDictated } from "../dialogue/talk";
import type { Skimmed } from "../reading";
import type { Rule } from "../rule";
import { adjoins, is, phraseAt, type Token } from "../text/tokens";
import { Evidence, type Hit } from "./hit";

export const LABEL_RULES = {
  detail: { name: "the label beside a value", example: "A: Your name? / C: [Ana Ruiz] PIN [5380]" },
  field: { name: "the label of a line", example: "A: Your name? / C: Guest: [Ana Ruiz]" },
  choice: { name: "a choice between two values", example: "A: Your PIN? / C: [5120] or [8846]" },
} satisfies Record<string, Rule>;

const isFieldLabel = (token: Token | undefined): boolean =>
  token?.lexeme.kind === "word" &&
  token.lexeme.digits === undefined &&
  token.word.length > 2 &&
  token.opensSentence &&
  /^: /.test(token.after);

const isWholeValue = (token: Token | undefined): boolean =>
  token !== undefined && token.lexeme.kind !== "word" && token.word.length >= 3;

/** Only a "from" shows that this "to" is no two. */
const isFromOneToAnother = (tokens: readonly Token[], at: number): boolean =>
  tokens[at]?.word === "to" && tokens[at - 2]?.word === "from";

const isChoice = (tokens: readonly Token[], at: number): boolean =>
  is(tokens[at], "either") ||
  ((is(tokens[at], "or") || is(tokens[at], "and") || isFromOneToAnother(tokens, at)) &&
    isWholeValue(tokens[at - 1]) &&
    tokens[at + 1]?.lexeme.kind === "figure" &&
    isWholeValue(tokens[at + 1]));

/**
 * Takes the labels out of hits. An answer is masked whole, and the letters of "d.o.b." or the digit of "the last four"
 * look like the start of a value, but what names a detail gives nothing away.
 */
export function withoutLabels<Category>(hits: Hit<Category>[], { tokens, mentions, note }: Skimmed): Hit<Category>[] {
  if (!hits.length) return hits;
  const labels = new Set<number>();
  for (const { from, to, use, asks, value, due } of mentions) {
    if (use === "leadIn" && !value) continue;
    // With no value, no article and no question, one word in an answer may be a piece of it misheard.
    const isBare = !value && !asks && due === undefined && to - from === 1 && !tokens[from - 1]?.lexeme.functionWord;
    if (isBare && adjoins(tokens[to]) && tokens.slice(to, to + 2).some(isDictated)) continue;
    const end = value && value.from >= to ? Math.min(value.from, due ?? to) : to;
    // "… is my first name".
    const start =
      is(tokens[from - 1], "owner") && adjoins(tokens[from])
        ? from - (phraseAt("backLink", tokens, from - 2) === from - 1 ? 2 : 1)
        : from;
    for (let at = is(tokens[start - 1], "and") && adjoins(tokens[start]) ? start - 1 : start; at < end; at++)
      labels.add(at);
  }
  // "My password is password".
  for (const { value } of mentions) if (value) labels.delete(value.from);

  const ruleAt = (at: number): Rule | false =>
    (labels.has(at) && LABEL_RULES.detail) ||
    (isFieldLabel(tokens[at]) && LABEL_RULES.field) ||
    (isChoice(tokens, at) && LABEL_RULES.choice);

  return hits.flatMap((hit) => {
    if (hit.evidence === Evidence.proof) return hit;
    const parts: Hit<Category>[] = [];
    for (let [from, at] = [hit.from, hit.from]; at <= hit.to; at++) {
      const rule = at < hit.to && ruleAt(at);
      if (rule) note(rule, { from: at, to: at + 1 }, "kept");
      else if (at < hit.to) continue;
      // "No" in "no account number" was masked only for standing between two values.
      const isGlue =
        (from > hit.from || at < hit.to) &&
        tokens.slice(from, at).every(({ lexeme, word }) => lexeme.functionWord && word.length > 1);
      if (at > from && !isGlue) parts.push(from === hit.from && at === hit.to ? hit : { ...hit, from, to: at });
      from = at + 1;
    }
    return parts;
  });
}
