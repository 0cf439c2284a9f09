import { checked } from "../checks";
import type { Draft } from "../draft";
import { checkLimit } from "../limits";
import { readElapsed, readTimings, type Stamps } from "../times";
import { isTitle } from "./dialogue-or-prose";
import { withSpeakers } from "./messages";
import { takeLeadingStamps } from "./speaker-line";

/** Reads a transcript that has times and no speakers, as in "[00:05] Hello", or with each time above its text. */
export function readTimedLines(text: string): Draft | undefined {
  const title: string[] = [];
  const pieces: (Stamps & { lines: string[] })[] = [];
  for (const line of text.split("\n")) {
    const stamped = takeLeadingStamps(line);
    if (stamped) checkLimit("turns", pieces.push({ ...stamped, lines: stamped.rest ? [stamped.rest] : [] }));
    else if (line.trim()) (pieces.at(-1)?.lines ?? title).push(line.trim());
    if (title.length > 15) return undefined;
  }
  // An agenda or a log goes by the clock, and a recording from its start.
  const offsets = pieces.map(({ start = "" }) => readElapsed(start) ?? NaN);
  const countsUp = offsets.every((offset, index) => offset >= (offsets[index - 1] ?? 0));
  const lineCount = pieces.reduce((count, { lines }) => count + lines.length, 0);
  const fitsRecording = pieces.length >= 3 && countsUp && (offsets[0] ?? 0) < 120_000 && lineCount <= 3 * pieces.length;
  if (!fitsRecording || !isTitle(title)) return undefined;

  const { timings, warnings } = readTimings(pieces);
  const turns = pieces.map(({ lines }, index) => ({ ...timings[index], text: lines.join(" ") }));
  return checked(withSpeakers({ kind: "transcript", turns, warnings }));
}
