import { type Draft, type DraftTurn, warned } from "../draft";
import { retimed } from "../times";

/** Milliseconds that are taken for seconds give each word several minutes. */
const SLOWEST_MS_A_WORD = 60_000;

/** Repairs times by which a few sentences take hours: the file's unit is finer than its keys say. */
export function atPaceOfSpeech(draft: Draft): Draft {
  const turns = draft.turns.slice(0, 200);
  const isSlow = (msOf: (turn: DraftTurn, index: number) => number | undefined): boolean =>
    turns.filter((turn, index) => (msOf(turn, index) ?? 0) > SLOWEST_MS_A_WORD * turn.text.trim().split(" ").length)
      .length >
    turns.length / 2;
  // People do take hours to answer a chat, but its messages have no lengths.
  const untilNext = ({ offsetMs = 0, durationMs }: DraftTurn, index: number): number | undefined =>
    index === turns.length - 1 ? durationMs : Math.abs((turns[index + 1]?.offsetMs ?? offsetMs) - offsetMs);
  if (!isSlow(({ durationMs }) => durationMs) || !isSlow(untilNext)) return draft;

  const repaired = draft.turns.map((turn) => retimed(turn, { factor: 1 / 1000 }));
  const message = "By the file's times a few sentences took hours, so they were read in a unit a thousand times finer.";
  return warned({ ...draft, turns: repaired }, "reading-repaired", message);
}
