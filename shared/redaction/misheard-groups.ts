import type { AudioSpan, RawTranscript } from "../call/transcript";
import type { MaskedConversation } from "./find";
import { Evidence } from "./recognizers/hit";
import { GUARD, type Span } from "./spans";
import { isQuantity } from "./text/dictation";
import { createTokenizer, is, type Token } from "./text/tokens";

/** A group of digits, however it was misheard, is no longer than this. So short a time holds no sentence, whatever was heard. */
const GROUP = { ms: 4000, words: 7, surelyMs: 1600 };
/** People pause this long between groups, while the other side types. */
const MAX_PAUSE_MS = 5000;
/** Nobody reads digits faster. A recogniser that writes more has made them up. */
const MIN_DIGIT_MS = 200;
const CARD_DIGITS = 16;
/** So many digits in short turns are a number, though no question for one was heard. */
const UNASKED_DIGITS = 7;
/** The longest of a card's four groups takes at most this many times as long as the shortest. */
const MAX_UNEVENNESS = 1.6;

/** What one speaker said between two pauses. */
interface Segment extends AudioSpan {
  /** Absent if the recogniser returned no text. */
  turn?: number;
  length: number;
  words: number;
  digits: number;
  /** The category of a detail that is masked in it. */
  category?: string;
  /** Whether the masks leave none of its digits. */
  hidesDigits: boolean;
  /** Whether they leave most of its text. */
  isReadable: boolean;
  isSmallTalk: boolean;
  /** A number may well come next. */
  invites: boolean;
}

/** One speaker's short or masked segments in a row. */
interface Run {
  segments: Segment[];
  isAnswer: boolean;
}

/**
 * The turns that are most likely groups of a number, and that the rules for text have left readable. A small recogniser
 * hears "eight two eight two" as "A to a two", and may mishear the question too. The rhythm gives the groups away.
 */
export function misheardGroups(raw: RawTranscript, masked: MaskedConversation): Span[] {
  return runsOf(segmentsOf(raw, masked))
    .filter(isNumber)
    .flatMap(({ segments }) => {
      const category =
        segments.filter(hasDigits).find((one) => one.category && one.category !== "Person")?.category ??
        "NumericIdentifier";
      return groupsAmong(segments).flatMap(({ turn, length, hidesDigits, ...group }) =>
        turn === undefined || (group.category && hidesDigits && group.words - group.digits > 2) || !isGroupSized(group)
          ? []
          : [{ turn, start: 0, end: length, category, evidence: Evidence.cue, foundBy: GUARD }],
      );
    });
}

/** One masked digit counts, as "eight eight eight" may be written as "eight". */
const hasDigits = ({ digits, category, hidesDigits }: Segment): boolean =>
  digits >= (category && category !== "Person" && hidesDigits ? 1 : 2);
const isGroupSized = ({ durationMs, words, digits }: Pick<Segment, "durationMs" | "words" | "digits">): boolean =>
  durationMs <= GROUP.surelyMs || (durationMs <= GROUP.ms && words <= GROUP.words) || digits >= words * 0.4;
/** Short, but more than a sign of listening: it ends a number that the other side is reading. */
const isRemark = (segment: Segment): boolean => segment.isReadable && segment.words >= 4 && !hasDigits(segment);
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

function isNumber({ segments, isAnswer }: Run): boolean {
  if (segments.some((segment) => segment.category && hasDigits(segment))) return true;
  const groups = segments.filter(({ isSmallTalk }) => !isSmallTalk);
  const digits = sum(groups.map((group) => group.digits));
  if (isAnswer && (groups.length >= 3 || digits >= 4)) return true;
  return groups.length >= 2 && (digits >= UNASKED_DIGITS || (digits > 0 && hasFourEvenGroups(groups)));
}

function hasFourEvenGroups(groups: Segment[]): boolean {
  return groups.slice(3).some((_, first) => {
    const lengths = groups.slice(first, first + 4).map(({ durationMs }) => durationMs);
    return Math.min(...lengths) >= 4 * MIN_DIGIT_MS && Math.max(...lengths) <= Math.min(...lengths) * MAX_UNEVENNESS;
  });
}

/** Everything between the first digits and the last, and on either side as many groups as a card's number may lack. */
function groupsAmong(segments: Segment[]): Segment[] {
  const spoken = (some: Segment[]): Segment[] => some.filter(({ isSmallTalk }) => !isSmallTalk);
  const [from, to] = [segments.findIndex(hasDigits), segments.findLastIndex(hasDigits) + 1];
  if (from < 0) return spoken(segments);
  const known = segments.slice(from, to);
  const missing = missingGroups(spoken(known));
  const nearest = (side: Segment[]): Segment[] =>
    spoken(side)
      .slice(0, missing)
      .filter(({ words, digits, durationMs }) => words - digits < GROUP.words || durationMs <= GROUP.surelyMs);
  return [...nearest(segments.slice(0, from).reverse()), ...known, ...nearest(segments.slice(to))];
}

/** A group that was heard clearly sets the pace, and so tells how many digits the others hold. */
function missingGroups(groups: Segment[]): number {
  const clear = groups
    .filter(({ words, digits, durationMs }) => digits > 0 && digits === words && durationMs >= digits * MIN_DIGIT_MS)
    .sort((a, b) => a.digits - b.digits);
  const typical = clear[(clear.length - 1) >> 1];
  if (!typical) return Infinity;
  // Five or six digits are more likely four, with some heard twice.
  const size = typical.digits - (typical.digits > 4 ? typical.digits % 4 : 0);
  const said = sum(groups.map(({ durationMs }) => Math.round(durationMs / typical.durationMs))) * size;
  return Math.max(0, Math.ceil((CARD_DIGITS - said) / Math.min(size, 4)));
}

function runsOf(segments: Segment[]): Run[] {
  const runs: Run[] = [];
  const open = new Map<number, Run>();
  segments.forEach((segment, index) => {
    // The other side's "mm-hm" or reading back does not end a number. A sentence from anybody does.
    if (!segment.category && !isGroupSized(segment)) {
      open.clear();
      return;
    }
    let run = open.get(segment.channel);
    if (isRemark(segment)) open.clear();
    const last = run?.segments.at(-1);
    if (!run || !last || segment.offsetMs - last.offsetMs - last.durationMs > MAX_PAUSE_MS) {
      run = { segments: [], isAnswer: segments[index - 1]?.invites ?? false };
      runs.push(run);
    }
    open.set(segment.channel, run);
    run.segments.push(segment);
  });
  return runs;
}

function segmentsOf({ turns, unheard = [] }: RawTranscript, masked: MaskedConversation): Segment[] {
  const tokenize = createTokenizer("*");
  const sensitiveTurns = new Set(masked.sensitiveTurns);
  const heard = turns.map(({ text, channel = 0, offsetMs = 0, durationMs = 0 }, turn): Segment => {
    const tokens = tokenize([{ text, turn, offset: 0 }]);
    const { text: shown = text, entities = [] } = masked.turns[turn] ?? {};
    const counts = tokens.map((_, at) => digitsAt(tokens, at));
    return {
      turn,
      channel,
      offsetMs,
      durationMs,
      length: text.length,
      words: sum(counts.map((count) => count || 1)),
      digits: sum(counts),
      category: entities[0]?.category,
      hidesDigits: tokens.every(({ start }, at) => !counts[at] || shown[start] !== text[start]),
      isReadable: sum(entities.map(({ length }) => length)) <= text.length / 3,
      isSmallTalk: tokens.every((token, at) => !counts[at] && (is(token, "smallTalk") || token.word === "one")),
      // Of a question for a card's number, the last word is the one that a recogniser seldom gets wrong.
      invites: sensitiveTurns.has(turn) || tokens.slice(-2).some(({ word }) => word === "card"),
    };
  });
  const silent = { length: 0, words: 0, digits: 0, hidesDigits: true };
  const textless = unheard.map((span) => ({
    ...span,
    ...silent,
    isReadable: false,
    isSmallTalk: false,
    invites: false,
  }));
  return [...heard, ...textless].sort((a, b) => a.offsetMs - b.offsetMs);
}

/** How many digits a token dictates. Those of a price, a time or "one moment" do not count. */
function digitsAt(tokens: Token[], at: number): number {
  const { lexeme, shape, before } = tokens[at] ?? {};
  if (lexeme?.digits === undefined || shape?.kind === "time") return 0;
  const from = shape?.kind === "amount" && before === "." ? at - 1 : at;
  return isQuantity(tokens, { from, to: at + 1 }) ? 0 : lexeme.digits.length;
}
