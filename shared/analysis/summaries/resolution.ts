import type { Transcript, Turn } from "../../call/transcript";
import { ADVISING, DONE, HANDING_OVER, IDENTITY, MENDED, PLANNED, PROCEDURE, SERVED, SYMPATHY } from "../cues";
import { sum } from "../numbers";
import { type Remark, remarksOf } from "../remarks";
import { topicality, type Vocabulary } from "../text/vocabulary";
import { excerpt, lengthOf, type Scored } from "./excerpt";

/** The outcome is among the last things said. */
const CANDIDATES = 150;
const LAST_TURNS = 1000;
/** A written outcome that is shorter than this leaves out the why or the how, which another sentence has. */
const WRITTEN = { fewestWords: 20, mostWords: 45 };

const QUESTION = /[?？؟]$|^(?:do|did|does|have|has|are|is|was|can|could|would) (?:i|you|it|there|that|they)\b/i;
const ENQUIRY = /^(?:did|have) you (?!tried)|^please (?:provide|confirm|give|enter|tell)\b/i;
const PROVISO = /\b(?:if|unless|in case)\b|^or\b/i;

/** The last remarks that follow the statement of the issue. */
function candidatesIn(turns: Turn[], issue: Remark[], vocabulary: Vocabulary): Remark[] {
  const [stated] = issue;
  const later = stated ? turns.slice(turns.indexOf(stated.turn)) : turns;
  const isIssue = ({ turn, offset }: Remark): boolean =>
    issue.some((part) => part.turn === turn && part.offset >= offset);
  let kept: Remark[] = [];
  for (const remark of remarksOf(later.slice(-LAST_TURNS), vocabulary)) {
    if (!isIssue(remark) && kept.push(remark) > 2 * CANDIDATES) kept = kept.slice(-CANDIDATES);
  }
  return kept.slice(-CANDIDATES);
}

const isFromAgent = ({ turn, text }: Remark): boolean =>
  turn.role === "agent" || (turn.role === "unknown" && !SERVED.test(text));

function cueScore(remark: Remark): number {
  const { text } = remark;
  if (MENDED.test(text)) return 3;
  if (!isFromAgent(remark) || PROCEDURE.test(text) || ENQUIRY.test(text)) return 0;
  if (DONE.test(text)) return 3;
  return PLANNED.test(text) || HANDING_OVER.test(text) ? 2 : 0;
}

/** Whatever its wording, a turn that is answered with a personal detail and little else asked for that detail. */
function isAnsweredByDetail({ turn }: Remark, turns: Turn[]): boolean {
  const reply = turns[turns.lastIndexOf(turn) + 1];
  if (!reply || reply.participantId === turn.participantId) return false;
  return sum(reply.entities.map(({ length }) => length)) > reply.text.length / 2;
}

/** Whether the agent says something about the matter, which is how a question is resolved. */
function isAnswer(remark: Remark, turns: Turn[], issue: Remark[]): boolean {
  const { text, terms } = remark;
  if (!isFromAgent(remark) || [PROCEDURE, IDENTITY, ENQUIRY].some((cue) => cue.test(text))) return false;
  if (ADVISING.test(text)) return true;
  if (QUESTION.test(text) || SYMPATHY.test(text) || isAnsweredByDetail(remark, turns)) return false;
  return terms.length > 1 || /\d/.test(text) || issue.some((part) => part.terms.some((term) => terms.includes(term)));
}

function filledOut(chosen: Remark[], others: Scored[]): Remark[] {
  const all = [...chosen];
  for (const { remark } of others.toSorted((a, b) => b.score - a.score)) {
    if (lengthOf(all) >= WRITTEN.fewestWords) break;
    if (!all.includes(remark) && lengthOf([...all, remark]) <= WRITTEN.mostWords) all.push(remark);
  }
  return all;
}

/** The sentences that say what was done, agreed or advised, best first. None when nothing was. */
export function findResolution({ kind, turns }: Transcript, issue: Remark[], vocabulary: Vocabulary): Remark[] {
  const candidates = candidatesIn(turns, issue, vocabulary);
  const mostTopical = Math.max(...candidates.map(({ terms }) => topicality(terms, vocabulary)));
  const scored = candidates.map((remark, place): Scored => {
    const { text, terms } = remark;
    const late = (2 * (place + 1)) / candidates.length;
    const topical = (2 * topicality(terms, vocabulary)) / mostTopical;
    const doubt = 1.5 * Number(!HANDING_OVER.test(text) && (QUESTION.test(text) || PROVISO.test(text)));
    return { remark, score: (cueScore(remark) || 1.5 * Number(ADVISING.test(text))) + late + topical - doubt };
  });

  const outcomes = scored.filter(({ remark }) => cueScore(remark) > 0);
  const answers = scored.filter(({ remark }) => isAnswer(remark, turns, issue));
  const chosen = outcomes.length
    ? excerpt(outcomes, { sentences: 3, words: kind === "chat" ? WRITTEN.mostWords : 70, share: 0.7 })
    : excerpt(answers, { sentences: 2, words: 50, share: 0.8 });
  return kind === "chat" ? filledOut(chosen, [...outcomes, ...answers]) : chosen;
}
