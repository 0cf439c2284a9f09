import type { RawTranscript, RawTurn, TimedWord } from "../../../call/transcript";
import { ITEM_CHARACTERS, type Span, splitText } from "../parts";

export const TICKS_PER_MS = 10_000;

/** A detail that a cut runs through is whole in the next item. */
const ITEM_OVERLAP = 120;

interface Timing {
  offset: number;
  duration: number;
}

interface SpokenForms {
  lexical: string;
  itn: string;
  maskedItn: string;
  wordLevelTimings?: (Timing & { word: string })[];
}

/** A turn, or a piece of a long one, as it is sent. */
export interface PiiItem {
  sent: { id: string; participantId: string; role: string; language: string; text: string } & Partial<SpokenForms>;
  /** The length of its longest form. */
  characters: number;
  turn: number;
  start: number;
  channel: number;
}

export const modalityOf = ({ kind }: RawTranscript): "transcript" | "text" =>
  kind === "audio" || kind === "transcript" ? "transcript" : "text";

const toTicks = (ms: number): number => Math.max(0, Math.round(ms * TICKS_PER_MS));

const timingsOf = (words: TimedWord[] = []): SpokenForms["wordLevelTimings"] =>
  words.length
    ? words.map(({ text, offsetMs, durationMs }) => ({
        word: text,
        offset: toTicks(offsetMs),
        duration: toTicks(durationMs),
      }))
    : undefined;

function wordsIn({ text, words = [] }: RawTurn, { start, end }: Span): TimedWord[] {
  let cursor = 0;
  return words.filter((word) => {
    const found = text.indexOf(word.text, cursor);
    if (found >= 0) cursor = found + word.text.length;
    return found >= start && found < end;
  });
}

/** Speech's other forms cannot be cut where the text is, so a piece stands for its own. */
function spokenForms(turn: RawTurn, span: Span, text: string): SpokenForms {
  const { spoken } = turn;
  const fits =
    spoken && [turn.text, spoken.lexical, spoken.itn, spoken.maskedItn].every((f) => f.length <= ITEM_CHARACTERS);
  if (!fits || !spoken.lexical) {
    return { lexical: text, itn: text, maskedItn: text, wordLevelTimings: timingsOf(wordsIn(turn, span)) };
  }
  const itn = spoken.itn || text;
  return {
    lexical: spoken.lexical,
    itn,
    maskedItn: spoken.maskedItn || itn,
    wordLevelTimings: timingsOf(spoken.words),
  };
}

/** Half of a surrogate pair would come back as another character, and no longer match. */
export const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, "\uFFFD");

/** The items of the turns that have a language in `languages`. */
export function piiItems(transcript: RawTranscript, languages: (string | undefined)[]): PiiItem[] {
  const pieces = transcript.turns.flatMap((turn, index) => {
    const language = languages[index];
    if (!language) return [];
    return splitText(turn.text, ITEM_CHARACTERS, ITEM_OVERLAP).map((span) => ({ turn, index, language, span }));
  });
  return pieces.map(({ turn, index, language, span }, number) => {
    const text = wellFormed(turn.text.slice(span.start, span.end));
    const forms = modalityOf(transcript) === "transcript" ? spokenForms(turn, span, text) : undefined;
    const role = turn.role === "unknown" ? "generic" : turn.role;
    return {
      sent: { id: String(number + 1), participantId: turn.participantId, role, language, text, ...forms },
      characters: Math.max(...[text, forms?.lexical, forms?.itn, forms?.maskedItn].map((form) => form?.length ?? 0)),
      turn: index,
      start: span.start,
      channel: turn.channel ?? 0,
    };
  });
}
