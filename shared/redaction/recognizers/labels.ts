import type { Token } from "../text/tokens";
import type { Hit } from "./hit";

/** An ordinary word that opens a line and has a colon after it, as in a form or a pasted chat. */
const isLabel = (token: Token | undefined): boolean =>
  token !== undefined &&
  token.lexeme.kind === "word" &&
  token.lexeme.digits === undefined &&
  token.word.length > 2 &&
  token.opensSentence &&
  /^: /.test(token.after);

/** A detail that runs over several lines leaves their labels readable. */
export function aroundLabels(tokens: readonly Token[], hit: Hit): Hit[] {
  const parts: Hit[] = [];
  for (let [from, at] = [hit.from, hit.from]; at <= hit.to; at++) {
    if (at < hit.to && !isLabel(tokens[at])) continue;
    if (at > from) parts.push({ ...hit, from, to: at });
    from = at + 1;
  }
  return parts;
}
