import type { Role } from "../../call/transcript";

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
}

const PASSAGE_LENGTH = 2000;
const WINDOW_LENGTH = 100_000;
const OVERLAP_LENGTH = 4000;

/**
 * Cuts a conversation into windows, so that the tokens in memory stay few however long it is.
 * Each repeats the end of the one before, and so sees whole a detail or a question that a cut divides.
 */
export function* windowsOf(turns: readonly SpokenTurn[]): Generator<Passage[]> {
  let window: Passage[] = [];
  let length = 0;
  for (const passage of passagesOf(turns)) {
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

function* passagesOf(turns: readonly SpokenTurn[]): Generator<Passage> {
  for (const [turn, { text, participantId, role }] of turns.entries()) {
    let offset = 0;
    do {
      const piece = firstPiece(text.slice(offset, offset + PASSAGE_LENGTH));
      yield { turn, offset, text: piece, participantId, role };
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

/** Makes one passage of each turn's pieces. */
function rejoin(pieces: Passage[]): Passage[] {
  const passages: Passage[] = [];
  for (const piece of pieces) {
    const last = passages.at(-1);
    if (last?.turn === piece.turn) last.text += piece.text;
    else passages.push({ ...piece });
  }
  return passages;
}
