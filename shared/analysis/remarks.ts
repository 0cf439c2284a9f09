import type { Turn } from "../call/transcript";
import { AMENDING, COURTESY, DONE, HANDING_OVER, IDENTITY, INVITATION, PLANNED, REASON, TROUBLE } from "./cues";
import { isFromMachine } from "./machines";
import { MASK } from "./text/masks";
import { LONGEST_WRITTEN, quote, type Sentence, sentencesOf } from "./text/sentences";
import type { Vocabulary } from "./text/vocabulary";

/** A sentence, or the part of one, that is about the matter in hand. */
export interface Remark extends Sentence {
  terms: string[];
  /** Whether it is the first since someone asked what the call is about. */
  invited: boolean;
}

const FILLER = "u[hm]+|erm?|eh|a+h+|o+h+|m+|hm+|mm-hmm|yeah|yes|yep|ok|okay|alright|all right|so|and|but|basically";
const GREETING = `(?:hi|hello|hey)(?: there)?|good (?:morning|afternoon|evening)|thank(?:s| you)(?! (?:[@${MASK}]\\S* )?for)`;
/** These are fillers only when a comma sets them off. */
const ASIDE = "well|right|sure|great|perfect|no|like|you know|i mean|now|sorry";
/** Whom a public message is addressed to. */
const HANDLE = `(?:dear )?@[\\w${MASK}]+`;
/** A handle may be masked whole. A mask that a verb follows is the sentence's subject. */
const MASKED_HANDLE = `${MASK}[\\w${MASK}]* (?!(?:is|was|has|had|does|did|will|said|says|told|and|from|of)(?:n'?t)?\\b)`;
const PART_NUMBER = "\\(?[1-3]/[23]\\)?:? (?!of\\b|an?\\b)";
const LEAD_IN = new RegExp(
  `^(?:[\\s,.;:!]|${HANDLE}|${MASKED_HANDLE}|${PART_NUMBER}|(?:${FILLER}|${GREETING})(?![\\w'-])|(?:${ASIDE}|${MASK}+),)+`,
  "i",
);
const TRAIL_OFF = /(?:[\s,]{1,4}(?:u[hm]+|erm?|and|but|so|yeah|okay)?){1,4}$/i;

/** What is tacked on to a public message: initials as in "^KL", a link, hashtags, "1/2". */
const TACKED_ON = new RegExp(
  `(?:(?:^| )(?:[\\^/*~-][A-Z${MASK}][A-Za-z${MASK}]{1,9}|#\\w+|[1-3]/[23])|(?<=:) ${MASK}+|(?<=[A-Z]{2}) ${MASK}{12,}){1,4}$`,
);

/** A picture's link, or whom the message is for, after its last word. The sentence is whole without them. */
const ATTACHED = /(?<!\b(?:at|to|on|via|from|with|is|here|visit|see|try|use))(?: (?:https?:\/\/\S+|@\w+)){1,4}$/i;

const SMALL_TALK = new RegExp(`${IDENTITY.source}|${COURTESY.source}|${INVITATION.source}`, "gi");
const CLAUSE_START = /\b(?:i|i'?m|i'?ve|i'?d|we|my|our|your|there'?s|it'?s about|calling|the|can you|could you)\b/i;

const isBusiness = (text: string): boolean =>
  [REASON, TROUBLE, DONE, PLANNED, HANDING_OVER].some((cue) => cue.test(text));

function slice(sentence: Sentence, start: number, end?: number): Sentence {
  const text = sentence.text.slice(start, end);
  const skipped = LEAD_IN.exec(text)?.[0].length ?? 0;
  const { turn } = sentence;
  const offset = sentence.offset + start + skipped;
  const kept = text.slice(skipped).replace(TACKED_ON, "");
  const attachedAt = turn.role === "customer" ? quote({ turn, offset, text: kept }).search(ATTACHED) : -1;
  return { turn, offset, text: (attachedAt < 0 ? kept : kept.slice(0, attachedAt)).replace(TRAIL_OFF, "") };
}

/** Without punctuation, the greeting, the name and the problem arrive as one sentence. Keeps the problem. */
function withoutSmallTalk(sentence: Sentence): Sentence | undefined {
  const { text } = sentence;
  // Far quicker than listing the matches, and most sentences have none.
  if (text.search(SMALL_TALK) < 0) return slice(sentence, 0);
  // "Send us your account number in a private message" is what happens next, and no identity check.
  if (sentence.turn.role === "agent" && HANDING_OVER.test(text) && !COURTESY.test(text)) return slice(sentence, 0);
  const found = [...text.matchAll(SMALL_TALK)].filter(({ index }) => !AMENDING.test(text.slice(0, index)));
  const [first, last] = [found.at(0), found.at(-1)];
  if (!first || !last) return slice(sentence, 0);

  const end = last.index + last[0].length;
  const resumes = text.slice(end).search(CLAUSE_START);
  const parts = [slice(sentence, 0, first.index), ...(resumes < 0 ? [] : [slice(sentence, end + resumes)])];
  return parts.findLast((part) => part.text.length > 20 && isBusiness(part.text));
}

const asksForIdentity = ({ turn, text }: Sentence): boolean =>
  turn.role !== "customer" && IDENTITY.test(text) && /\b(?:your?|who)\b/i.test(text);

/** What was said, less greetings, identity checks and sentences with no subject. */
export function* remarksOf(turns: Turn[], vocabulary: Vocabulary): Generator<Remark> {
  let invited = false;
  /** Who has asked for identity details. The replies are details too, however badly they were heard. */
  let checker: string | undefined;

  for (const sentence of sentencesOf(turns.filter((turn) => !isFromMachine(turn)))) {
    const kept = vocabulary.isEnglish ? withoutSmallTalk(sentence) : sentence;
    const terms = kept ? vocabulary.termsIn(kept.text) : [];
    const { participantId } = sentence.turn;
    const hasSmallTalk = kept?.text.length !== sentence.text.length;
    if (hasSmallTalk && INVITATION.test(sentence.text)) {
      [invited, checker] = [true, undefined];
    } else if (!kept && asksForIdentity(sentence)) {
      checker = participantId;
    }
    if (!kept || terms.length === 0) continue;

    if (checker !== undefined) {
      const movesOn = isBusiness(kept.text) || terms.length >= (participantId === checker ? 3 : 6);
      if (!movesOn) continue;
      checker = undefined;
    }
    yield { ...kept, terms, invited };
    invited = false;
  }
}

/** Small talk is brief. A longer sentence that has such a phrase, and no personal detail, has it by chance. */
const LONGEST_SMALL_TALK = 70;

/** What a sentence must have, beside its small talk, to be about something else. */
const FEWEST_OWN_TERMS = 3;

function keptOfMessage(sentence: Sentence, vocabulary: Vocabulary): Sentence | undefined {
  const whole = slice(sentence, 0);
  if (!vocabulary.isEnglish) return whole;
  const hasDetail = whole.text.includes(MASK);
  if (!hasDetail && whole.text.length > LONGEST_SMALL_TALK) return whole;
  const rest = whole.text.replace(SMALL_TALK, ",");
  const hasMatter = vocabulary.termsIn(rest).length >= FEWEST_OWN_TERMS;
  if (hasMatter && !hasDetail) return whole;
  return withoutSmallTalk(sentence) ?? (hasMatter ? whole : undefined);
}

/** Like `remarksOf`, for a message that is known to be about the matter: in doubt, a sentence is kept. */
export function* remarksInMessage(turns: Turn[], vocabulary: Vocabulary): Generator<Remark> {
  for (const sentence of sentencesOf(turns, LONGEST_WRITTEN)) {
    const kept = keptOfMessage(sentence, vocabulary);
    const terms = kept ? vocabulary.termsIn(kept.text) : [];
    if (kept && (terms.length > 0 || TROUBLE.test(kept.text))) yield { ...kept, terms, invited: false };
  }
}
