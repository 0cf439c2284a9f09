import type { Note } from "../reading";
import { Evidence, type Hit } from "../recognizers/hit";
import { readAmongWords, READERS } from "../recognizers/values";
import { firstCase, type Rule } from "../rule";
import { adjoins, is, phraseAt, phraseBefore, type Stretch, type Token } from "../text/tokens";
import type { Detail } from "../words/details";
import { ANSWERS, mayBeAnswer, mayBeWhole, type Said, WHOLE_ANSWERS } from "./answers";
import {
  afterLeadIn,
  answerStart,
  beforeQuestionBack,
  beforeRemark,
  isMisheardEnding,
  withMisheardLetter,
  withoutCourtesies,
  withoutGrammar,
} from "./margins";
import { type Question, type Sentence, takes } from "./question";
import { findTalk, FLUENT_WORDS, isSpelled, isValueWord, MOST_WORDS_READ, opensClause } from "./talk";

export interface Reply {
  hits: Hit[];
  /** Whether it gives a value, or one that is masked already. */
  answers: boolean;
  /** Whether it holds ordinary talk, beyond a word of assent. */
  talks: boolean;
}

export const AMONG_WORDS: Rule = {
  name: "value among the words of an answer",
  example: "A: Your date of birth? / C: I think that I came along on the [3rd of May] or thereabouts",
};

/** Reads a sentence as the reply to a question for some details. */
export function readReply(tokens: readonly Token[], sentence: Sentence, question: Question, note: Note): Reply {
  if (question.expectation === "mentioned" && isPlainTalk(tokens, sentence))
    return { hits: [], answers: false, talks: true };
  // "Larch, sorry, that's Larch Avenue" is two replies.
  const start = answerStart(tokens, sentence, question);
  const cut = [1, 2, 3, 4]
    .map((words) => start + words)
    .find((at) => at < sentence.to - 1 && phraseAt("correction", tokens, at));
  const isMidNumber = cut !== undefined && tokens[cut - 1]?.lexeme.digits !== undefined;
  if (!cut || isMidNumber || opensClause(tokens, start)) return readClause(tokens, sentence, question, note);
  const first = readClause(tokens, { ...sentence, to: cut }, question, note);
  const second = readClause(
    tokens,
    { from: cut, to: sentence.to, mentions: sentence.mentions.filter(({ from }) => from >= cut) },
    question,
    note,
  );
  return {
    hits: [...first.hits, ...second.hits],
    answers: first.answers || second.answers,
    talks: first.talks || second.talks,
  };
}

/** Most sentences near a detail are nothing but ordinary words, and need no closer look. */
function isPlainTalk(tokens: readonly Token[], { from, to }: Stretch): boolean {
  for (let at = from, token; at < to && (token = tokens[at]); at++)
    if (isValueWord(token) || (is(token, "link") && at >= to - 4) || is(token, "emailSymbol")) return false;
  return to - from > FLUENT_WORDS;
}

function readClause(tokens: readonly Token[], sentence: Sentence, question: Question, note: Note): Reply {
  const { details, expectation, byAsker } = question;
  const isAsked = expectation === "asked";
  const start = answerStart(tokens, sentence, question);
  const from = isAsked ? start : afterLeadIn(tokens, start, sentence.to);
  if (from === sentence.to) return { hits: [], answers: false, talks: false };

  const all = tokens.slice(from, Math.min(sentence.to, from + MOST_WORDS_READ));
  const said: Said = { question, tokens, from, to: sentence.to, words: all };
  // In a language that the guard does not read, nothing can show that a reply is talk.
  const talk = tokens[from]?.language.isRead ? findTalk(tokens, from, sentence.to) : undefined;
  const whole = !talk?.isSure && mayBeWhole(said, start === sentence.from) ? firstCase(WHOLE_ANSWERS, said) : undefined;
  const isWrittenEmail = tokens[from]?.shape?.kind === "email" && details.length === 1;
  const talkAt = whole || !talk ? sentence.to : talk.at;
  const end = isWrittenEmail
    ? shapeEnd(tokens, from)
    : takes(question, "address")
      ? talkAt
      : beforeRemark(tokens, from, talkAt);
  const talks = end < sentence.to;
  if (talks && talk && isAsked) note(talk.sign, { from: end, to: sentence.to }, byAsker ? "followed" : "kept");

  const trimmed = withoutCourtesies(tokens, from, beforeQuestionBack(tokens, from, end));
  const to =
    isAsked && !talks && trimmed > from && trimmed === end - 1 && isMisheardEnding(tokens[trimmed]) ? end : trimmed;
  const words = tokens.slice(from, to).filter(({ lexeme }) => !lexeme.filler);
  const standsApart = to - from <= FLUENT_WORDS && (to < end || opensClause(tokens, end) || !adjoins(tokens[end]));
  const core = { question, tokens, from, to, words, talks, opensProse: !whole && !standsApart && isProse(all) };
  const rule = mayBeAnswer(core) ? (whole ?? firstCase(ANSWERS, core)) : undefined;
  const isMaskedAlready = words.length > 0 && words.every(({ lexeme }) => lexeme.kind === "mask");
  const answers = rule !== undefined || isMaskedAlready;

  const hits: Hit[] = [];
  if (rule) {
    const value =
      isAsked || whole ? { from: withMisheardLetter(tokens, from, to), to } : withoutGrammar(tokens, from, to);
    hits.push(...labelAnswer(tokens, value, details, rule));
  }
  if (isAsked || answers || (expectation === "continuing" && byAsker === false))
    hits.push(...valuesIn(tokens, answers ? end : from, sentence.to, details));
  return { hits, answers: answers || hits.length > 0, talks: talks || (from < to && !answers) };
}

function shapeEnd(tokens: readonly Token[], from: number): number {
  let to = from + 1;
  while (tokens[to]?.shape === tokens[from]?.shape && tokens[to]?.opensTurn === false) to++;
  return to;
}

function isProse(run: Token[]): boolean {
  const grammatical = run.filter(({ word, lexeme }) => lexeme.functionWord && word.length > 1).length;
  return (
    run.length > FLUENT_WORDS &&
    grammatical >= 2 &&
    run.filter(isSpelled).length * 5 < run.length &&
    run.filter(isValueWord).length * 3 < run.length
  );
}

/** Where several details were asked for at once, each part goes to the one whose form it has. */
function labelAnswer(tokens: readonly Token[], { from, to }: Stretch, details: Detail[], rule: Rule): Hit[] {
  const hits: Hit[] = [];
  for (let at = from; at < to;) {
    const readings = details.map(({ form, category }) => ({
      category,
      end: details.length > 1 ? (READERS[form](tokens, at) ?? at) : to,
    }));
    const best = readings.reduce((longest, reading) => (reading.end > longest.end ? reading : longest));
    const [last, end] = [hits.at(-1), Math.min(Math.max(best.end, at + 1), to)];
    const isGlue = best.end === at && (tokens[at]?.lexeme.functionWord || tokens[at]?.lexeme.filler);
    if (last?.to === at && !isGlue && (best.end === at || last.category === best.category)) last.to = end;
    else if (!isGlue) hits.push({ from: at, to: end, category: best.category, evidence: Evidence.cue, rule });
    at = end;
  }
  return hits;
}

/** The rest of a price with its sign, or a flight's number. */
function isOtherFigure(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  if (token?.lexeme.kind !== "figure") return false;
  const isPrice = [0, 1, 2].some(
    (back) =>
      token.shape && tokens[at - back]?.shape === token.shape && /\p{Sc}/u.test(tokens[at - back]?.before ?? ""),
  );
  return isPrice || phraseBefore("harmlessLabel", tokens, at);
}

/** The values of some details that stand out among ordinary words. Numbers are suspect in any case. */
function valuesIn(tokens: readonly Token[], from: number, to: number, details: Detail[]): Hit[] {
  const hits: Hit[] = [];
  for (let at = from; at < to; at++) {
    if (isOtherFigure(tokens, at)) continue;
    for (const { form, category } of details) {
      const end = form === "number" || form === "code" ? undefined : readAmongWords(form, tokens, at);
      if (!end) continue;
      hits.push({ from: at, to: end, category, evidence: Evidence.form, rule: AMONG_WORDS });
      at = end - 1;
      break;
    }
  }
  return hits;
}
