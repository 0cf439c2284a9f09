import type { Role } from "../../call/transcript";
import { languagesOf } from "../language";

export interface SpokenTurn {
  text: string;
  participantId?: string;
  role?: Role;
  /** The language that it is likely in, such as `es` or `fr-CA`. Its words may show otherwise. */
  locale?: string;
}

/** A turn, or a piece of a long one. */
export interface Passage extends SpokenTurn {
  turn: number;
  /** Where `text` begins in its turn. */
  offset: number;
  /** English, if absent. */
  language?: string;
}

const PASSAGE_LENGTH = 2000;
const WINDOW_LENGTH = 100_000;
const OVERLAP_LENGTH = 4000;

/**
 * Cuts a conversation into windows, so that the tokens in memory stay few however long it is.
 * Each repeats the end of the one before, and so sees whole a detail or a question that a cut divides.
 */
export function* windowsOf(turns: readonly SpokenTurn[], languages: readonly string[]): Generator<Passage[]> {
  let window: Passage[] = [];
  let length = 0;
  for (const passage of passagesOf(turns, languages)) {
    if (length > WINDOW_LENGTH) {
      yield rejoin(window);
      window = overlapOf(window);
      length = 0;
    }
    window.push(passage);
    length += passage.text.length + 1;
  }
  yield rejoin(window);
}

function* passagesOf(turns: readonly SpokenTurn[], languages: readonly string[]): Generator<Passage> {
  for (const [turn, { text, participantId, role }] of turns.entries()) {
    let offset = 0;
    do {
      const piece = firstPiece(text.slice(offset, offset + PASSAGE_LENGTH));
      // A document is one turn, and may change its language on the way.
      const [language] = piece === text ? [languages[turn]] : languagesOf([{ text: piece }], languages[turn] ?? "en");
      yield { turn, offset, text: piece, participantId, role, language };
      offset += piece.length;
    } while (offset < text.length);
  }
}

/** Ends a full-length piece at a sentence or a line if it can, else at a word. */
function firstPiece(text: string): string {
  if (text.length < PASSAGE_LENGTH) return text;
  const cuts = ["\n", ". ", " "].map((mark) => text.lastIndexOf(mark) + mark.length);
  return text.slice(
    0,
    cuts.find((cut) => cut > PASSAGE_LENGTH / 2),
  );
}

function overlapOf(window: Passage[]): Passage[] {
  let length = 0;
  const first = window.findLastIndex(({ text }) => (length += text.length + 1) >= OVERLAP_LENGTH);
  return window.slice(first);
}

/** Makes one passage of each turn's pieces in one language. */
function rejoin(pieces: Passage[]): Passage[] {
  const passages: Passage[] = [];
  for (const piece of pieces) {
    const last = passages.at(-1);
    if (last?.turn === piece.turn && last.language === piece.language) last.text += piece.text;
    else passages.push({ ...piece });
  }
  return passages;
}
