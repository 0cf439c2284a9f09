import { type Draft, type DraftTurn, warned } from "../draft";

const voiceOf = ({ speaker, name, role }: DraftTurn): string | undefined => speaker ?? name ?? role;

/** Exports list turns newest first, or a speaker at a time. A turn that has no time stays behind the one before it. */
export function inOrderSpoken(draft: Draft, orderIsMarked = false): Draft {
  const timed = draft.turns.filter(({ offsetMs }) => offsetMs !== undefined);
  const offsets = timed.map(({ offsetMs = 0 }) => offsetMs);
  const falls = [...offsets.keys()].filter((index) => (offsets[index] ?? 0) < (offsets[index - 1] ?? 0));
  if (falls.length === 0) return draft;

  const rises = offsets.filter((offset, index) => offset > (offsets[index - 1] ?? Infinity)).length;
  if (falls.length > 2 * rises) {
    const message = "The messages are listed newest first, and were put in order of time.";
    return warned({ ...draft, turns: sorted(draft.turns.toReversed()) }, "order-reversed", message);
  }
  if (orderIsMarked) return draft;
  if (draft.startedAt === undefined && startsAgain(timed, falls)) {
    const message =
      "The times start again in the middle, so the turns keep the file's order. Is it several recordings?";
    return warned(draft, "doubtful-reading", message);
  }
  return { ...draft, turns: sorted(draft.turns) };
}

/** Whether the clock goes back to its beginning for people who have spoken since, as after a transfer or at one o'clock. */
function startsAgain(turns: DraftTurn[], falls: number[]): boolean {
  if (falls.length > turns.length / 3) return false;
  return falls.some((index) => {
    const [before, after] = [
      turns.slice(0, index),
      turns.slice(
        index,
        falls.find((next) => next > index),
      ),
    ];
    const voices = new Set(before.map(voiceOf));
    const goesBack = before.length >= 3 && (after[0]?.offsetMs ?? 0) < (before[1]?.offsetMs ?? 0);
    return goesBack && after.length >= 2 && after.some((turn) => voices.has(voiceOf(turn)));
  });
}

function sorted(turns: DraftTurn[]): DraftTurn[] {
  let lastMs = 0;
  const placed = turns.map((turn) => ({ turn, atMs: (lastMs = turn.offsetMs ?? lastMs) }));
  return placed.sort((a, b) => a.atMs - b.atMs).map(({ turn }) => turn);
}
