import { phrasesOf } from "../../call/phrases";
import type { RawTurn } from "../../call/transcript";
import type { Mask } from "./locate";
import { type Stretch, stretchOf } from "./stretch";

/** How long a group of digits takes at most, and how long people pause between groups. */
const GROUP = { ms: 4000, pauseMs: 5000 };

/**
 * Phrases that are most likely groups of a number, whatever a rough recogniser wrote: "zero zero zero" may come out as a
 * whole sentence, and "seven" as Kevin. They lie between two of the speaker's groups, or beside one and hold a mask.
 */
export function amongGroups(turns: RawTurn[], masks: Mask[][]): Stretch[] {
  const phrases = turns.flatMap((turn, index) =>
    phrasesOf(turn).map(({ participantId, offset, text, offsetMs = 0, durationMs = 0 }) => {
      const own = (masks[index] ?? []).filter(
        (one) => one.offset < offset + text.length && offset < one.offset + one.length,
      );
      const isDictated = own.some((one) => one.isDictated);
      return { ...stretchOf({ offsetMs, durationMs }), participantId, isMasked: own.length > 0, isDictated };
    }),
  );
  return [...new Set(turns.map(({ participantId }) => participantId))].flatMap((speaker) =>
    phrases
      .filter(({ participantId }) => participantId === speaker)
      .filter(({ start, end, isMasked }, at, own) => {
        const groups = [own[at - 1], own[at + 1]].filter(
          (other) => other?.isDictated && Math.max(other.start - end, start - other.end) <= GROUP.pauseMs,
        );
        return end - start <= GROUP.ms && groups.length >= (isMasked ? 1 : 2);
      }),
  );
}
