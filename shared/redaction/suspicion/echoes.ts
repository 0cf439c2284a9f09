import type { Reading } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import type { Rule } from "../rule";
import { is, phraseAt } from "../text/tokens";

export const ECHO: Rule = {
  name: "said back during a dictation",
  example: "A: Your email? / C: [m o] / C: [s s] / A: I have [moss] so far",
};

/** So many characters of what was last dictated are listened for, for so many turns. */
const MEMORY = { length: 60, turns: 3 };

/** Masks a word that repeats what has just been dictated, or puts its pieces together. */
export function findEchoes(
  { tokens, sceneAt }: Reading,
  categoryAt: (at: number) => Hit["category"] | undefined,
): Hit[] {
  const hits: Hit[] = [];
  let heard: { text: string; turn: number; category: Hit["category"] } | undefined;
  for (let at = 0, token; (token = tokens[at]); at++) {
    if (heard && token.turn > heard.turn + MEMORY.turns) heard = undefined;
    const category = categoryAt(at);
    if ((!category && !heard) || sceneAt(at).setting === "story") continue;
    const said = token.lexeme.digits ?? token.word;
    if (category) {
      // A name that is said whole is known wherever it recurs.
      if (sceneAt(at).setting === "dictation" && (category !== "Person" || said.length <= 3))
        heard = { text: ((heard?.text ?? "") + said).slice(-MEMORY.length), turn: token.turn, category };
    } else if (
      heard &&
      said.length >= (token.lexeme.kind === "word" ? (token.opensTurn ? 3 : 4) : 2) &&
      heard.text.includes(said)
    ) {
      const isTalk =
        token.lexeme.functionWord ||
        token.shape ||
        is(token, "unit") ||
        phraseAt("acknowledgement", tokens, at) ||
        (token.lexeme.digits && is(tokens[at - 1], "preposition"));
      const isNoun =
        is(tokens[at - 1], "determiner") ||
        is(tokens[at + 1], "unit") ||
        heard.category === "Address" ||
        heard.category === "DateOfBirth";
      if (!isTalk && !isNoun && !token.language.cues.match(tokens, at))
        hits.push({ from: at, to: at + 1, category: heard.category, evidence: Evidence.guess, rule: ECHO });
    }
  }
  return hits;
}
