import type { Turn } from "../../call/transcript";
import { DONE, MENDED, PLANNED, PURPOSE, REASON, RESTATING, SERVED, SERVING, TROUBLE } from "../cues";
import { type Remark, remarksOf } from "../remarks";
import { topicality, type Vocabulary } from "../text/vocabulary";
import { excerpt, type Scored } from "./excerpt";

/** People say why they are calling early on. */
const CANDIDATES = 30;
/** How far from the best sentence the rest of the story is looked for. */
const NEARBY = 6;

const TO_THE_OTHER = /\b(?:do|did|have|are) you\b|\byour\b/i;

const isOutcome = ({ turn, text }: Remark): boolean =>
  MENDED.test(text) || (turn.role !== "customer" && (DONE.test(text) || PLANNED.test(text)));

function couldStateIssue({ turn, text }: Remark): boolean {
  if (turn.role === "customer" || RESTATING.test(text) || PURPOSE.test(text)) return true;
  return turn.role === "unknown" && (!SERVING.test(text) || SERVED.test(text));
}

function candidatesIn(turns: Turn[], vocabulary: Vocabulary): Remark[] {
  const candidates: Remark[] = [];
  let invited = false;
  for (const remark of remarksOf(turns, vocabulary)) {
    invited ||= remark.invited;
    if (!couldStateIssue(remark)) continue;
    if (candidates.push({ ...remark, invited }) === CANDIDATES) break;
    invited = false;
  }
  return candidates;
}

function cueScore({ text, turn }: Remark): number {
  const announces = PURPOSE.test(text) ? 2 : Number(REASON.test(text) || RESTATING.test(text));
  // The customer's own words are better than the agent's account of them.
  return announces + Number(TROUBLE.test(text)) - (turn.role === "agent" ? 0.75 : 0);
}

/** The sentences that say why the call was made, best first. */
export function findIssue(turns: Turn[], vocabulary: Vocabulary): Remark[] {
  const candidates = candidatesIn(turns, vocabulary);
  const mostTopical = Math.max(...candidates.map(({ terms }) => topicality(terms, vocabulary)));
  const invitedAt = candidates.findIndex(({ invited }) => invited);

  const scored = candidates.map((remark, place): Scored & { place: number } => {
    const answers = invitedAt >= 0 && place >= invitedAt ? 1.5 * 0.6 ** (place - invitedAt) : 0;
    const early = 2.5 * 0.8 ** place;
    const topical = (2 * topicality(remark.terms, vocabulary)) / mostTopical;
    return { remark, place, score: cueScore(remark) + answers + early + topical };
  });
  const [best] = scored.toSorted((a, b) => b.score - a.score);
  if (!best) return [];

  const belongs = ({ remark, place }: (typeof scored)[number]): boolean => {
    const distance = Math.abs(place - best.place);
    if (distance === 0) return true;
    if (remark.turn.role === "customer" && remark.turn === best.remark.turn) return true;
    if (isOutcome(remark) || (remark.turn.role === "unknown" && TO_THE_OTHER.test(remark.text))) return false;
    if (remark.turn === best.remark.turn) return true;
    if (remark.turn.role === "agent") return place < best.place && distance <= NEARBY;
    const onSubject = place > best.place && topicality(remark.terms, vocabulary) > mostTopical * 0.6;
    const isCued = cueScore(remark) > 0 && (remark.terms.length > 1 || place < best.place);
    return distance <= NEARBY && (remark.invited || isCued || (onSubject && distance <= NEARBY / 2));
  };
  return excerpt(scored.filter(belongs), { sentences: 3, words: 60, share: 0.45 });
}
