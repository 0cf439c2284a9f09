import type { Reading } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { isTitle } from "../recognizers/names/runs";
import type { Rule } from "../rule";
import { soundOf } from "../text/sounds";
import { adjoins, is, phraseAt, rarityOf, type Stretch, type Token } from "../text/tokens";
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

const EVERYDAY_RANK = 300;

interface Heard {
  text: string;
  turn: number;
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
    const attempt =
      heard?.category === "Person" &&
      !categoryAt(at) &&
      token.opensTurn &&
      token.turn === heard.turn + 1 &&
      attemptAt(reading, at, heard);
    if (attempt) hits.push({ ...attempt, category: "Person", evidence: Evidence.guess, rule: ECHO_BY_SOUND });
    if (
      category === "Email" ||
      (category === "Person" && token.word.length > 2) ||
      (category && sceneAt(at).setting === "dictation")
    ) {
      heard = {
        text: ((heard?.text ?? "") + saidIn(token)).slice(-MEMORY.length),
        turn: token.turn,
        category,
        isDictating: category === "Email" || sceneAt(at).setting === "dictation",
      };
    } else if (
      !category &&
      heard &&
      (sceneAt(at).setting !== "story" ||
        heard.category === "Email" ||
        standsAlone(reading, { from: at, to: at + 1 })) &&
      isEcho(tokens, at, token, heard)
    ) {
      hits.push({ from: at, to: at + 1, category: heard.category, evidence: Evidence.guess, rule: ECHO });
    }
  }
  return hits;
}

const MOST_ATTEMPT_WORDS = 3;

/** The few words with which a listener tries a name, and which a recogniser writes as others: "far zana". */
function attemptAt(reading: Reading, at: number, { text }: Heard): Stretch | undefined {
  const core = coreOf(reading, at);
  if (!core || core.to - core.from > MOST_ATTEMPT_WORDS) return undefined;
  const sound = soundOf(
    reading.tokens
      .slice(core.from, core.to)
      .map(({ word }) => word)
      .join(""),
  );
  return sound.length >= 3 && soundOf(text).includes(sound) ? core : undefined;
}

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
  const isCount = token.lexeme.digits && (is(tokens[at - 1], "preposition") || is(tokens[at + 1], "unit"));
  // "Tell" is in "Castellano" by chance.
  const isByChance =
    token.lexeme.kind === "word" && adjoins(token) && adjoins(tokens[at + 1]) && rarityOf(token) < EVERYDAY_RANK;
  return !isTalk && !isNoun && !isCount && !isByChance && !isTitle(token);
}
