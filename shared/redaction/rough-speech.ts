import { phrasesOf } from "../call/phrases";
import { type RawTranscript, type RawTurn, isRough } from "../call/transcript";
import type { MaskedConversation } from "./find";
import { misheardGroups } from "./misheard-groups";
import { Evidence } from "./recognizers/hit";
import { GUARD, type Span, byTurn } from "./spans";

/** Masks every category in some phrases, each with the index of its turn, given what else was found in them. */
type Reader = (phrases: (RawTurn & { turn: number })[], found: Span[]) => MaskedConversation;

/** More than a group of digits is misheard as. */
const LEAST_QUESTION_WORDS = 5;
const ANYBODY = { participantId: "1", role: "unknown" } as const;

/**
 * What shows when a rough recogniser's transcript is read phrase by phrase: groups of digits, by their rhythm. Where
 * speakers were told by their voices it is read as if they had not been, and all that is found then counts too, so a
 * wrong speaker hides nothing. `found` is another finder's.
 */
export function readByPhrase(
  raw: RawTranscript,
  found: Span[],
  read: Reader,
): { spans: Span[]; sensitiveTurns: number[] } {
  if (!isRough(raw)) return { spans: [], sensitiveTurns: [] };
  const phrases = raw.turns.flatMap((whole, turn) =>
    phrasesOf(whole).map((phrase) => ({ ...phrase, ...(raw.speakers && ANYBODY), turn })),
  );
  const foundByTurn = byTurn(found);
  const foundInPhrases = phrases.flatMap(({ turn, offset, text }, index) =>
    (foundByTurn.get(turn) ?? []).flatMap((span) => {
      const [start, end] = [Math.max(0, span.start - offset), Math.min(text.length, span.end - offset)];
      return start < end ? [{ ...span, turn: index, start, end }] : [];
    }),
  );
  const masked = read(phrases, foundInPhrases);

  const withoutSpeakers = raw.speakers ? masked : { turns: [], sensitiveTurns: [] };
  const own = withoutSpeakers.turns.flatMap(({ entities }, turn) =>
    entities
      .filter(({ foundBy }) => foundBy.includes(GUARD))
      .map(({ category, offset, length }): Span => {
        return { turn, start: offset, end: offset + length, category, evidence: Evidence.cue, foundBy: GUARD };
      }),
  );
  return {
    spans: [...own, ...misheardGroups({ ...raw, turns: phrases.map(withQuestionApart) }, masked)].map((span) => {
      const { turn = 0, offset = 0 } = phrases[span.turn] ?? {};
      return { ...span, turn, start: offset + span.start, end: offset + span.end };
    }),
    sensitiveTurns: withoutSpeakers.sensitiveTurns.flatMap((index) => phrases[index]?.turn ?? []),
  };
}

/** A question that was heard clearly is no group of digits. It gets a channel of its own, as it would have in stereo. */
function withQuestionApart(phrase: RawTurn): RawTurn {
  const { text, words = [] } = phrase;
  const isQuestion =
    text.endsWith("?") && words.length >= LEAST_QUESTION_WORDS && !words.some(({ doubtful }) => doubtful);
  return isQuestion && !/\d/.test(text) ? { ...phrase, channel: -1 } : phrase;
}
