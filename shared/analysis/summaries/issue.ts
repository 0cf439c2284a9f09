import type { Transcript, Turn } from "../../call/transcript";
import { DONE, INVITATION, MENDED, PLANNED, PURPOSE, REASON, RESTATING, SERVED, SERVING, TROUBLE } from "../cues";
import { type Remark, remarksInMessage, remarksOf } from "../remarks";
import { topicality, type Vocabulary } from "../text/vocabulary";
import { excerpt, lengthOf, type Scored } from "./excerpt";

/** People say why they are calling early on. */
const CANDIDATES = 30;
/** How far from the best sentence the rest of the story is looked for. */
const NEARBY = 6;
/** The weight of an everyday word that both sides use, five or six times in all. */
const DWELT_ON = 2.2;

/** An opening message of this length is quoted whole. A longer one is searched, and a shorter one added to. */
const OPENING = { fewestWords: 10, fewestTerms: 3, mostWords: 60 };
const WHAT_HAPPENED = new RegExp(`${INVITATION.source}|\\b(?:tell (?:us|me)(?: \\w+){0,2} more|elaborate)\\b`, "i");

const DENIAL = /^(?:no|not|nothing)\b/i;
const TO_THE_OTHER = /\b(?:do|did|have|are) you\b|\byour\b/i;

const isOutcome = ({ turn, text }: Remark): boolean =>
  MENDED.test(text) || (turn.role !== "customer" && (DONE.test(text) || PLANNED.test(text)));

type Placed = Scored & { place: number };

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

function continuesStory({ remark, place }: Placed, best: Placed): boolean {
  if (remark.turn === best.remark.turn) return true;
  if (Math.abs(place - best.place) > NEARBY) return false;
  if (remark.invited) return true;
  if (place < best.place) return cueScore(remark) > 0 || remark.turn.role === "agent";
  const followsOn = place <= best.place + 2 && remark.turn.role === "customer" && remark.terms.length > 2;
  const isTrouble = place <= best.place + NEARBY / 2 && remark.terms.length > 1 && TROUBLE.test(remark.text);
  return followsOn || isTrouble;
}

/** People often open vaguely, and name the thing a little later. Finds where they first name what the call dwells on. */
function namingTheSubject(others: Placed[], best: Placed, { weightOf }: Vocabulary): Placed[] {
  const near = others.filter(({ place, remark }) => place <= best.place + NEARBY && !DENIAL.test(remark.text));
  const [subject = ""] = [best, ...near]
    .flatMap(({ remark }) => remark.terms)
    .sort((a, b) => weightOf(b) - weightOf(a));
  if (weightOf(subject) < DWELT_ON || best.remark.terms.includes(subject)) return [];
  return near.filter(({ remark }) => remark.terms.includes(subject)).slice(0, 1);
}

function bestStatement(turns: Turn[], vocabulary: Vocabulary): Remark[] {
  const candidates = candidatesIn(turns, vocabulary);
  const mostTopical = Math.max(...candidates.map(({ terms }) => topicality(terms, vocabulary)));
  const invitedAt = candidates.findIndex(({ invited }) => invited);

  const scored = candidates.map((remark, place): Placed => {
    const answers = invitedAt >= 0 && place >= invitedAt ? 1.5 * 0.6 ** (place - invitedAt) : 0;
    const early = 2.5 * 0.8 ** place;
    const topical = (2 * topicality(remark.terms, vocabulary)) / mostTopical;
    return { remark, place, score: cueScore(remark) + answers + early + topical };
  });
  const [best] = scored.toSorted((a, b) => b.score - a.score);
  if (!best) return [];

  const tellsMore = ({ remark, place }: Placed): boolean => {
    if (remark.turn.role === "customer" && remark.turn === best.remark.turn) return true;
    if (isOutcome(remark) || (remark.turn.role === "unknown" && TO_THE_OTHER.test(remark.text))) return false;
    return remark.turn.role !== "agent" || place < best.place;
  };
  const others = scored.filter((other) => other !== best && tellsMore(other));
  const story = others.filter((other) => continuesStory(other, best));
  const naming = namingTheSubject(others, best, vocabulary).map(({ remark }) => ({ remark, score: best.score }));
  return excerpt([best, ...naming, ...story], { sentences: 4, words: 60, share: 0.4 });
}

/** The remarks of a customer who writes first, up to the first reply. */
function openingMessage(turns: Turn[], vocabulary: Vocabulary): Remark[] {
  const replyAt = turns.slice(0, CANDIDATES).findIndex(({ role }) => role !== "customer");
  const opening: Remark[] = [];
  for (const remark of remarksInMessage(turns.slice(0, replyAt < 0 ? CANDIDATES : replyAt), vocabulary)) {
    if (opening.push(remark) === CANDIDATES) break;
  }
  return opening;
}

/** The sentences that say why the call was made, best first. */
export function findIssue({ kind, turns }: Transcript, vocabulary: Vocabulary): Remark[] {
  // Whoever writes to a firm has composed that message to say why. What they add later answers its questions.
  const opening = kind === "chat" ? openingMessage(turns, vocabulary) : [];
  const length = lengthOf(opening);
  if (!opening.some(({ terms }) => terms.length) || length > OPENING.mostWords) return bestStatement(turns, vocabulary);

  const reply = turns.find(({ role }) => role !== "customer");
  const isThin = length < OPENING.fewestWords || opening.flatMap(({ terms }) => terms).length < OPENING.fewestTerms;
  const isVague = isThin || (reply !== undefined && WHAT_HAPPENED.test(reply.text));
  if (!isVague) return opening;
  const later = bestStatement(turns.slice(reply ? turns.indexOf(reply) : turns.length), vocabulary);
  const told = later.filter(({ turn }) => turn === later[0]?.turn && turn.role === "customer");
  return [...opening, ...(told.some(({ terms }) => terms.length > 1) ? told : [])];
}
