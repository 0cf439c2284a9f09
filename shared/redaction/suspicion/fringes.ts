import { isPiece } from "../dialogue/talk";
import type { Reading } from "../reading";
import { type CategoryAt, Evidence, type Hit } from "../recognizers/hit";
import type { Rule } from "../rule";
import { isLetter, isScrap } from "../text/dictation";
import { is, type Token } from "../text/tokens";

export const FRINGE: Rule = {
  name: "small word at the edge of a spelling, which may be a letter misheard",
  example: "A: Spell your name? / C: [m a r] / A: Yes. / C: [k o] / C: it ends in [k v and]",
};

const MOST_WORDS = 4;

function mayBeLetter(token: Token | undefined): boolean {
  if (!token || token.capitalised || token.lexeme.digits || is(token, "informal")) return false;
  return (
    is(token, "heardForALetter") ||
    is(token, "dot") ||
    (token.lexeme.filler ? !!token.lexeme.soundsLike : isPiece(token))
  );
}

/** Masks the words that a recogniser writes for letters, where only they stand between a spelling and a pause or more of it. */
export function findFringes({ tokens, sceneAt }: Reading, categoryAt: CategoryAt): Hit[] {
  const hits: Hit[] = [];
  for (let at = 0, token; (token = tokens[at]); at++) {
    const category = categoryAt(at);
    if (
      !category ||
      token.shape ||
      token.capitalised ||
      !(
        isLetter(token) ||
        (isScrap(token) && sceneAt(at).setting === "dictation" && token.lexeme.kind !== "figure") ||
        category === "Email"
      )
    )
      continue;
    for (const step of [-1, 1]) {
      const isBeside = (index: number): boolean => tokens[step > 0 ? index : index + 1]?.opensSentence === false;
      let end = at + step;
      while (Math.abs(end - at) <= MOST_WORDS && isBeside(end) && !categoryAt(end) && mayBeLetter(tokens[end]))
        end += step;
      const isAtPause = !isBeside(end) || !!tokens[step > 0 ? end : end + 1]?.before.includes(",");
      const [from, to] = step > 0 ? [at + 1, end] : [end + 1, at];
      // Between two pieces, or before the first, "and" and "is" mostly mean themselves.
      const isGlue =
        (step < 0 || !isAtPause) && tokens.slice(from, to).every((word) => is(word, "link") || is(word, "preposition"));
      if (from < to && !isGlue && (isAtPause || (step > 0 && categoryAt(end))))
        hits.push({ from, to, category, evidence: Evidence.guess, rule: FRINGE });
    }
  }
  return hits;
}
