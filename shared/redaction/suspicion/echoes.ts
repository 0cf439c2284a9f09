import { answerStart } from "../dialogue/margins";
import { isPiece, opensClause } from "../dialogue/talk";
import type { Reading } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { isTitle } from "../recognizers/names/runs";
import type { Rule } from "../rule";
import { soundsAlike } from "../text/sounds";
import { adjoins, is, isStrange, phraseAt, phraseWithin, rarityOf, type Stretch, type Token } from "../text/tokens";
import { coreOf, standsAlone } from "./alone";

export const ECHO_BY_SOUND: Rule = {
  name: "a name said back as it sounds",
  example: "A: Your name? / C: [preeti] / A: [pretty]. and how is that written",
};

export const ECHO: Rule = {
  name: "said back during a dictation",
  example: "A: Your email? / C: [m o] / C: [s s] / A: I have [moss] so far",
};

/** So many characters of what was last dictated are listened for, for so many turns. */
const MEMORY = { length: 60, turns: 3 };

const MOST_ECHO_WORDS = 3;
const EVERYDAY_RANK = 300;

interface Heard {
  text: string;
  turn: number;
  /** The part of it from that turn. */
  lastTurn: string;
  /** False of a name that was only said. */
  isDictating: boolean;
  category: Hit["category"];
}

/** Masks a word that repeats what has just been dictated, puts its pieces together or takes it apart. */
export function findEchoes(reading: Reading, categoryAt: (at: number) => Hit["category"] | undefined): Hit[] {
  const { tokens, sceneAt } = reading;
  const hits: Hit[] = [];
  let heard: Heard | undefined;
  for (let at = 0, token; (token = tokens[at]); at++) {
    if (heard && token.turn > heard.turn + MEMORY.turns) heard = undefined;
    const category = categoryAt(at);
    if (!category && !heard) continue;
    const mayTry =
      (heard?.category === "Person" || heard?.category === "Email") && token.opensTurn && token.turn === heard.turn + 1;
    const attempt = heard && mayTry && attemptAt(reading, at, heard);
    if (attempt)
      hits.push({ ...attempt, category: heard?.category ?? "Person", evidence: Evidence.guess, rule: ECHO_BY_SOUND });
    const isShort = sceneAt(at).to - sceneAt(at).from <= MOST_ECHO_WORDS;
    if (
      category === "Email" ||
      (category === "Person" && token.word.length > 2) ||
      (category && (sceneAt(at).setting === "dictation" || (isShort && isPiece(token))))
    ) {
      heard = {
        text: ((heard?.text ?? "") + saidIn(token)).slice(-MEMORY.length),
        turn: token.turn,
        lastTurn: ((heard?.turn === token.turn ? heard.lastTurn : "") + saidIn(token)).slice(-MEMORY.length),
        category,
        isDictating: category !== "Person" || sceneAt(at).setting === "dictation",
      };
    } else if (
      !category &&
      heard &&
      (sceneAt(at).setting !== "story" ||
        heard.category === "Email" ||
        ((isShort || (token.opensTurn && isStrange(token))) && token.turn === heard.turn + 1) ||
        standsAlone(reading, { from: at, to: at + 1 })) &&
      isEcho(tokens, at, token, heard)
    ) {
      // The word beside it is then the rest of the piece, as the recogniser heard that: "88 empty".
      const pair =
        token.lexeme.digits && sceneAt(at).to - sceneAt(at).from === 2 && token.turn > heard.turn
          ? coreOf(reading, at)
          : undefined;
      hits.push({ from: at, to: at + 1, ...pair, category: heard.category, evidence: Evidence.guess, rule: ECHO });
    }
  }
  return hits;
}

const MOST_ATTEMPT_WORDS = 5;

/** The few words with which a listener tries a name, and which a recogniser writes as others: "far zana". */
function attemptAt({ tokens, sceneAt }: Reading, at: number, { lastTurn }: Heard): Stretch | undefined {
  const end = sceneAt(at).to;
  const from = answerStart(tokens, { from: at, to: Math.min(end, at + MOST_ATTEMPT_WORDS), mentions: [] });
  let to = from;
  while (to < end && to <= from + MOST_ATTEMPT_WORDS && !endsAttempt(tokens, to)) to++;
  const words = tokens.slice(from, to);
  if (words.length > MOST_ATTEMPT_WORDS || words.every(({ lexeme }) => lexeme.functionWord)) return undefined;
  const isTalk =
    words.some((token) => token.word.length > 1 && (is(token, "determiner") || isTitle(token))) ||
    phraseWithin("repeatRequest", tokens, from, to) ||
    opensClause(tokens, from);
  if (isTalk) return undefined;
  return soundsAlike(words.map(saidIn).join(""), lastTurn) ? { from, to } : undefined;
}

const endsAttempt = (tokens: readonly Token[], at: number): boolean =>
  !!tokens[at]?.lexeme.filler ||
  !!tokens[at]?.shape ||
  is(tokens[at], "predicate") ||
  (!!phraseAt("acknowledgement", tokens, at) && (tokens[at]?.word.length ?? 0) > 2) ||
  tokens[at]?.word === "oh";

const saidIn = ({ lexeme, word }: Token): string => lexeme.digits ?? word;

function isEcho(tokens: readonly Token[], at: number, token: Token, { text, category, isDictating }: Heard): boolean {
  const said = saidIn(token);
  const leastLength = token.lexeme.kind !== "word" && isDictating ? 2 : token.opensTurn ? 3 : 4;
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
  const isCount =
    token.lexeme.digits &&
    (is(tokens[at - 1], "preposition") ||
      is(tokens[at + 1], "unit") ||
      (said.length <= 2 &&
        (token.after === "/" || adjoins(token)) &&
        (token.after === "/" || is(tokens[at - 1], "unit") || !!tokens[at - 1]?.lexeme.digits)));
  // "Tell" is in "Castellano" by chance.
  const isByChance =
    token.lexeme.kind === "word" && adjoins(token) && adjoins(tokens[at + 1]) && rarityOf(token) < EVERYDAY_RANK;
  return !isTalk && !isNoun && !isCount && !isByChance && !isTitle(token);
}
