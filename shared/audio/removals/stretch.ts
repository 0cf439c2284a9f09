/** A stretch of a recording, in milliseconds from its start. */
export interface Stretch {
  start: number;
  end: number;
}

/** Recognisers clip the soft edges of a word, and its echo comes late. */
export const MARGIN_BEFORE_MS = 150;
export const MARGIN_AFTER_MS = 250;

export const stretchOf = ({ offsetMs, durationMs }: { offsetMs: number; durationMs: number }): Stretch => ({
  start: offsetMs,
  end: offsetMs + durationMs,
});

/** In time order, with those joined that overlap or lie within `gapMs` of each other. */
export function merge(stretches: Stretch[], gapMs = 0): Stretch[] {
  const merged: Stretch[] = [];
  for (const { start, end } of stretches.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start - last.end <= gapMs) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** What is left of `stretches` once `holes` are taken out. */
export function subtract(stretches: Stretch[], holes: Stretch[]): Stretch[] {
  const upcoming = merge(holes).reverse();
  return merge(stretches).flatMap(({ start, end }) => {
    const parts: Stretch[] = [];
    let from = start;
    for (let hole = upcoming.at(-1); hole && hole.start < end; hole = upcoming.at(-1)) {
      if (hole.start > from) parts.push({ start: from, end: hole.start });
      from = Math.max(from, hole.end);
      if (hole.end > end) break;
      upcoming.pop();
    }
    return from < end ? [...parts, { start: from, end }] : parts;
  });
}
