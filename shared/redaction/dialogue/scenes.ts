import type { Mention, Scene } from "../reading";
import type { Hit } from "../recognizers/hit";
import { is, phraseWithin, rarityOf, type Token } from "../text/tokens";
import { type Detail, DETAILS } from "../words/details";
import type { Sentence } from "./question";
import { isOpen, LONG_SENTENCE_WORDS, type Topic } from "./topic";

/** How many turns an identity check outlasts its last detail, a secret its last mention, and the memory of either. */
const REACH = { check: 2, secret: 8, recent: 12 };

const EVERYDAY_RANK = 500;

/** What a sentence did: the topic on either side of it, and what it gave. */
interface Change {
  before: Topic | undefined;
  after: Topic | undefined;
  hits: Hit[];
}

/** A security question has its answer in the caller's past, and people tell it as a story. A password is only typed. */
const isFromThePast = (detail: Detail): boolean => detail === DETAILS.securityAnswer || detail === DETAILS.maidenName;
const opensSecret = ({ detail, asks, value }: Mention): boolean =>
  !value && (isFromThePast(detail) || (detail === DETAILS.password && asks));

/** Gives a function that takes the sentences in order, with what each did to the topic, and gives their scenes. */
export function sceneSetter(
  tokens: readonly Token[],
  mentions: readonly Mention[],
): (sentence: Sentence, first: Token, change: Change) => Scene {
  // A turn that names a detail is part of a check from its first word: "2291. That could be the PIN."
  const checkTurns = new Set(
    mentions.filter(({ use, value }) => use !== "leadIn" || value).map(({ from }) => tokens[from]?.turn),
  );
  // So is one in which a customer speaks of a secret: "It was Biscuit. I put that for the security question."
  const offerTurns = new Set(
    mentions
      .filter(({ from, asks, detail }) => isFromThePast(detail) && (!asks || tokens[from]?.role === "customer"))
      .map(({ from }) => tokens[from]?.turn),
  );
  const lastMentions = new Map<Detail, number>();
  let [checkUntil, secretUntil, expiry] = [-1, -1, Infinity];
  let details: readonly Detail[] = [];
  let recent: readonly Detail[] = [];
  let asked: { turn: number; sentence: Sentence } | undefined;

  return (sentence, { turn }, { before, after, hits }) => {
    for (const { detail } of sentence.mentions) lastMentions.set(detail, turn);
    if (sentence.mentions.length || (recent.length && turn > expiry))
      recent = [...lastMentions].filter(([, last]) => turn <= last + REACH.recent).map(([detail]) => detail);
    if (sentence.mentions.length || turn > expiry)
      expiry = Math.min(...recent.map((detail) => lastMentions.get(detail) ?? 0)) + REACH.recent;
    details = after?.details ?? details;

    const wasOpen = before !== undefined && isOpen(before);
    const isLongTalk = sentence.to - sentence.from > LONG_SENTENCE_WORDS && !hits.length;
    const isDictation = after !== undefined && !isLongTalk && (isOpen(after) || (wasOpen && after.stage !== "lapsed"));
    if ((after && isOpen(after)) || sentence.mentions.some(({ asks, value }) => asks || value))
      checkUntil = turn + REACH.check;
    else if (before && !after) checkUntil = -1;

    const awaitsSecret = turn <= secretUntil;
    if (sentence.mentions.some(opensSecret)) secretUntil = turn + REACH.secret;
    else if (awaitsSecret && givesSecret(tokens, sentence, hits)) secretUntil = Math.min(secretUntil, turn);

    const question = asked && asked.turn === turn - 1 ? kindOfQuestion(tokens, asked.sentence) : undefined;
    if (isQuestion(tokens, sentence)) asked = sentence.mentions.length ? undefined : { turn, sentence };
    const setting = isDictation
      ? "dictation"
      : wasOpen || turn <= checkUntil || checkTurns.has(turn)
        ? "check"
        : "story";
    return {
      from: sentence.from,
      to: sentence.to,
      setting,
      details,
      recent,
      awaitsSecret: awaitsSecret || offerTurns.has(turn),
      question,
    };
  };
}

/** An everyday word that was masked for want of a reason may not be the secret, which is then still to come. */
function givesSecret(tokens: readonly Token[], { from, to }: Sentence, hits: Hit[]): boolean {
  const isTelling = (words: Token[]): boolean =>
    words.every(({ lexeme }) => !lexeme.digits && !lexeme.functionWord) &&
    words.some((token) => token.marked || token.lexeme.kind !== "word" || rarityOf(token) > EVERYDAY_RANK);
  return (
    tokens.slice(from, Math.min(to, from + LONG_SENTENCE_WORDS)).some(({ lexeme }) => lexeme.kind === "mask") ||
    hits.some((hit) => hit.category === "Password" && isTelling(tokens.slice(hit.from, hit.to)))
  );
}

function isQuestion(tokens: readonly Token[], { from, to }: Sentence): boolean {
  for (let at = from; at < Math.min(to, from + 4); at++) if (is(tokens[at], "questionWord")) return true;
  return tokens[to - 1]?.after.includes("?") ?? false;
}

const QUESTIONS = [
  ["figure", "askingAFigure"],
  ["person", "askingAPerson"],
  ["place", "askingAPlace"],
  ["thing", "askingAThing"],
] as const;

const kindOfQuestion = (tokens: readonly Token[], { from, to }: Sentence): Scene["question"] =>
  QUESTIONS.find(([, list]) => phraseWithin(list, tokens, from, Math.min(to, from + 20)))?.[0] ?? "other";
