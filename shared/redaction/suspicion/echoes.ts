import type { Reading } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import type { Rule } from "../rule";
import { is, phraseAt, type Token } from "../text/tokens";

export const ECHO: Rule = {
  name: "said back during a dictation",
  example: "A: Your email? / C: [m o] / C: [s s] / A: I have [moss] so far",
};

/** So many characters of what was last dictated are listened for, for so many turns. */
const MEMORY = { length: 60, turns: 3 };

interface Heard {
  text: string;
  turn: number;
  category: Hit["category"];
}

/** Masks a word that repeats what has just been dictated, puts its pieces together or takes it apart. */
export function findEchoes(
  { tokens, sceneAt }: Reading,
  categoryAt: (at: number) => Hit["category"] | undefined,
): Hit[] {
  const hits: Hit[] = [];
  let heard: Heard | undefined;
  for (let at = 0, token; (token = tokens[at]); at++) {
    if (heard && token.turn > heard.turn + MEMORY.turns) heard = undefined;
    const category = categoryAt(at);
    if (category === "Email" || (category && sceneAt(at).setting === "dictation")) {
      heard = { text: ((heard?.text ?? "") + saidIn(token)).slice(-MEMORY.length), turn: token.turn, category };
    } else if (
      !category &&
      heard &&
      (sceneAt(at).setting !== "story" || heard.category === "Email") &&
      isEcho(tokens, at, token, heard)
    ) {
      hits.push({ from: at, to: at + 1, category: heard.category, evidence: Evidence.guess, rule: ECHO });
    }
  }
  return hits;
}

const saidIn = ({ lexeme, word }: Token): string => lexeme.digits ?? word;

function isEcho(tokens: readonly Token[], at: number, token: Token, { text, category }: Heard): boolean {
  const said = saidIn(token);
  const leastLength = token.lexeme.kind !== "word" ? 2 : token.opensTurn ? 3 : 4;
  // An address and a date are made of words that the talk goes on to use.
  if (said.length < leastLength || category === "Address" || category === "DateOfBirth" || !text.includes(said))
    return false;
  const isTalk =
    token.lexeme.functionWord ||
    token.shape ||
    is(token, "unit") ||
    is(token, "state") ||
    is(token, "weekday") ||
    phraseAt("acknowledgement", tokens, at);
  const isNoun =
    is(tokens[at - 1], "determiner") || is(tokens[at - 2], "determiner") || token.language.cues.match(tokens, at);
  const isCount = token.lexeme.digits && (is(tokens[at - 1], "preposition") || is(tokens[at + 1], "unit"));
  return !isTalk && !isNoun && !isCount;
}
