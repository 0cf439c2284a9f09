import { answerStart, withoutCourtesies } from "../dialogue/margins";
import type { Reading } from "../reading";
import type { Stretch } from "../text/tokens";

const MOST_WORDS = 16;

/** What a short sentence says beyond "yes, it's" and "thanks". */
export function coreOf({ tokens, sceneAt }: Reading, at: number): Stretch | undefined {
  const { from, to } = sceneAt(at);
  if (to - from > MOST_WORDS) return undefined;
  const start = answerStart(tokens, { from, to, mentions: [] });
  return { from: start, to: withoutCourtesies(tokens, start, to) };
}

/** Whether a stretch is all that its sentence says. With no words around it, nothing explains it. */
export function standsAlone(reading: Reading, { from, to }: Stretch): boolean {
  const core = coreOf(reading, from);
  return core !== undefined && core.from >= from && core.to <= to;
}
