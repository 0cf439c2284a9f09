import type { Turn } from "../../call/transcript";
import { DONE, MENDED, PLANNED, SERVED } from "../cues";
import { type Remark, remarksOf } from "../remarks";
import { topicality, type Vocabulary } from "../text/vocabulary";
import { excerpt, type Scored } from "./excerpt";

/** The outcome is among the last things said. */
const CANDIDATES = 150;
const LAST_TURNS = 1000;

const QUESTION = /[?？؟]$|^(?:do|did|does|have|has|are|is|was|can|could|would) (?:you|it|there|that|they)\b/i;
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
  if (!isFromAgent(remark)) return 0;
  return DONE.test(text) ? 3 : 2 * Number(PLANNED.test(text));
}

/** The sentences that say what was done or agreed, best first. None when the agent's side says nothing to the point. */
export function findResolution(turns: Turn[], issue: Remark[], vocabulary: Vocabulary): Remark[] {
  const candidates = candidatesIn(turns, issue, vocabulary);
  const mostTopical = Math.max(...candidates.map(({ terms }) => topicality(terms, vocabulary)));
  const scored = candidates.map((remark, place): Scored => {
    const late = (2 * (place + 1)) / candidates.length;
    const topical = (2 * topicality(remark.terms, vocabulary)) / mostTopical;
    const doubt = 1.5 * Number(QUESTION.test(remark.text) || PROVISO.test(remark.text));
    return { remark, score: cueScore(remark) + late + topical - doubt };
  });

  const outcomes = scored.filter(({ remark }) => cueScore(remark) > 0);
  if (outcomes.length > 0) return excerpt(outcomes, { sentences: 3, words: 70, share: 0.7 });
  // A question is resolved by its answer, which announces nothing.
  const answers = scored.filter(({ remark }) => isFromAgent(remark) && !QUESTION.test(remark.text));
  return excerpt(answers, { sentences: 2, words: 50, share: 0.8 });
}
