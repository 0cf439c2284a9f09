import { answerStart } from "../dialogue/margins";
import { isPiece, opensClause } from "../dialogue/talk";
import type { Reading, Scene } from "../reading";
import { type CategoryAt, Evidence, type Hit } from "../recognizers/hit";
import { isTitle } from "../recognizers/names/runs";
import { all, any, type Case, firstCase, type Rule, type Test } from "../rule";
import { soundsAlike } from "../text/sounds";
import { adjoins, is, isStrange, phraseAt, phraseWithin, rarityOf, type Stretch, type Token } from "../text/tokens";
import { coreOf, standsAlone } from "./alone";

/** So many characters of what was last dictated are listened for, for so many turns. */
const MEMORY = { length: 60, turns: 3 };
const MOST_ECHO_WORDS = 3;
const MOST_ATTEMPT_WORDS = 5;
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

/** A word whose letters or digits are among those just heard. */
interface Repeat {
  reading: Reading;
  at: number;
  token: Token;
  previous: Token | undefined;
  next: Token | undefined;
  scene: Scene;
  heard: Heard;
}

const saidIn = ({ lexeme, word }: Token): string => lexeme.digits ?? word;
const isShort = ({ from, to }: Scene): boolean => to - from <= MOST_ECHO_WORDS;

const detailInPlay: Test<Repeat> = ({ scene, heard }) => scene.setting !== "story" || heard.category === "Email";
const nextTurn: Test<Repeat> = ({ token, heard }) => token.turn === heard.turn + 1;
const standsOut: Test<Repeat> = ({ token, scene }) => isShort(scene) || (token.opensTurn && isStrange(token));
const alone: Test<Repeat> = ({ reading, at }) => standsAlone(reading, { from: at, to: at + 1 });
const wholeOfLastTurn: Test<Repeat> = ({ token, heard }) => heard.isDictating && token.word === heard.lastTurn;
const tooShort: Test<Repeat> = ({ token, heard }) =>
  saidIn(token).length < (token.lexeme.kind !== "word" && heard.isDictating ? 2 : token.opensTurn ? 3 : 4);
/** An address and a date are made of words that the talk goes on to use. */
const ofOrdinaryWords: Test<Repeat> = ({ heard }) => heard.category === "Address" || heard.category === "DateOfBirth";
const talk: Test<Repeat> = ({ reading, at, token }) =>
  token.lexeme.functionWord ||
  !!token.shape ||
  isTitle(token) ||
  (["unit", "state", "weekday"] as const).some((list) => is(token, list)) ||
  !!phraseAt("acknowledgement", reading.tokens, at);
const noun: Test<Repeat> = ({ reading: { tokens }, at, token, previous }) =>
  is(previous, "determiner") || is(tokens[at - 2], "determiner") || !!token.language.cues.match(tokens, at);
const digits: Test<Repeat> = ({ token }) => token.lexeme.digits !== undefined;
const counts: Test<Repeat> = ({ previous, next }) => is(previous, "preposition") || is(next, "unit");
/** "4 pounds 50", "17 00", "24/7". */
const partOfFigure: Test<Repeat> = ({ token, previous }) =>
  saidIn(token).length <= 2 &&
  (token.after === "/" || (adjoins(token) && (is(previous, "unit") || !!previous?.lexeme.digits)));
/** "Tell" is in "Castellano". */
const byChance: Test<Repeat> = ({ token, next }) =>
  token.lexeme.kind === "word" && adjoins(token) && adjoins(next) && rarityOf(token) < EVERYDAY_RANK;

export const ECHOES: Case<Repeat>[] = [
  {
    name: "said back during a dictation",
    example: "A: Your email? / C: [m o] / C: [s s] / A: I have [moss] so far",
    when: any(detailInPlay, all(nextTurn, standsOut), alone),
    unless: [tooShort, ofOrdinaryWords, talk, noun, all(digits, any(counts, partOfFigure)), byChance],
  },
  {
    name: "a spelling said back as a small word",
    example: "A: Spell your name? / C: [h a s] / A: [has]",
    when: [nextTurn, wholeOfLastTurn, alone],
  },
];

export const ECHO_BY_SOUND: Rule = {
  name: "a name said back as it sounds",
  example: "A: Your name? / C: [preeti] / A: [pretty]. and how is that written",
};

/** Masks a word that repeats what has just been dictated, puts its pieces together or takes it apart. */
export function findEchoes(reading: Reading, categoryAt: CategoryAt): Hit[] {
  const { tokens, sceneAt } = reading;
  const hits: Hit[] = [];
  let heard: Heard | undefined;
  for (let at = 0, token; (token = tokens[at]); at++) {
    if (heard && token.turn > heard.turn + MEMORY.turns) heard = undefined;
    const attempt = heard && token.opensTurn && token.turn === heard.turn + 1 && attemptAt(reading, at, heard);
    if (heard && attempt)
      hits.push({ ...attempt, category: heard.category, evidence: Evidence.guess, rule: ECHO_BY_SOUND });

    const category = categoryAt(at);
    if (category) heard = hear(token, category, sceneAt(at), heard);
    else if (heard?.text.includes(saidIn(token))) {
      const repeat = { reading, at, token, previous: tokens[at - 1], next: tokens[at + 1], scene: sceneAt(at), heard };
      const rule = firstCase(ECHOES, repeat);
      if (rule) hits.push({ ...reachOf(repeat), category: heard.category, evidence: Evidence.guess, rule });
    }
  }
  return hits;
}

/** What is being listened for after a masked word. */
function hear(token: Token, category: Hit["category"], scene: Scene, before: Heard | undefined): Heard | undefined {
  const isDictation = scene.setting === "dictation";
  const isName = category === "Person" && token.word.length > 2;
  if (!(isDictation || isName || category === "Email" || (isShort(scene) && isPiece(token)))) return before;
  const added = (text = ""): string => (text + saidIn(token)).slice(-MEMORY.length);
  return {
    text: added(before?.text),
    turn: token.turn,
    lastTurn: added(before?.turn === token.turn ? before.lastTurn : ""),
    category,
    isDictating: isDictation || category !== "Person",
  };
}

/** The one word beside some digits is the rest of the piece, as the recogniser heard that: "88 empty". */
function reachOf(repeat: Repeat): Stretch {
  const { reading, at, token, scene, heard } = repeat;
  const isPair = digits(repeat) && scene.to - scene.from === 2 && token.turn > heard.turn;
  return (isPair ? coreOf(reading, at) : undefined) ?? { from: at, to: at + 1 };
}

/** The few words with which a listener tries a name, and which a recogniser writes as others: "far zana". */
function attemptAt({ tokens, sceneAt }: Reading, at: number, { lastTurn, category }: Heard): Stretch | undefined {
  if (category !== "Person" && category !== "Email") return undefined;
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
  return !isTalk && soundsAlike(words.map(saidIn).join(""), lastTurn) ? { from, to } : undefined;
}

/** "So" and "no" may be syllables of the name. */
function endsAttempt(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  if (!token || token.lexeme.filler || token.shape || is(token, "predicate") || token.lexeme.soundsLike === "0")
    return true;
  return token.word.length > 2 && phraseAt("acknowledgement", tokens, at) !== undefined;
}
