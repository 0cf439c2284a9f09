import type { Finding } from "../../../call/engines";
import type { AudioSpan } from "../../../call/transcript";

/** What is kept of a reply: places and categories, never the details themselves. */
export interface Details {
  findings: Finding[];
  audio: AudioSpan[];
}

export const combine = (all: Details[]): Details => ({
  findings: all.flatMap(({ findings }) => findings),
  audio: all.flatMap(({ audio }) => audio),
});

/** Items and windows overlap, so one detail can be found twice, whole or in part. */
export function joinRepeats(findings: Finding[]): Finding[] {
  const joined: Finding[] = [];
  for (const finding of findings.toSorted((a, b) => a.turn - b.turn || a.offset - b.offset)) {
    const last = joined.at(-1);
    if (
      last?.turn === finding.turn &&
      last.category === finding.category &&
      finding.offset <= last.offset + last.length
    ) {
      last.length = Math.max(last.length, finding.offset + finding.length - last.offset);
    } else joined.push({ ...finding });
  }
  return joined;
}
