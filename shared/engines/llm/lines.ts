import type { Context } from "../../call/findings";
import type { Transcript } from "../../call/transcript";

/** What the model reads and cites: a turn, or a piece of a long one. */
export interface Line extends Context {
  /** Counted from 1, over the whole transcript. */
  number: number;
  speaker: string;
  text: string;
}

/** In UTF-16 units. Even in Chinese, several lines fit the smallest window. */
const LONGEST_LINE = 500;

/** Each matches up to the last place of its kind. The better places to cut come first. */
const BREAKS = [/^.*\n/s, /^.*([.!?]\s|[。！？])/s, /^.*\s/s];

function lengthOfLineAt(text: string, offset: number): number {
  const window = text.slice(offset, offset + LONGEST_LINE);
  if (offset + window.length === text.length) return window.length;
  const cut = BREAKS.map((pattern) => pattern.exec(window)?.[0].length ?? 0).find((at) => at > LONGEST_LINE / 4);
  const endsInHalfACharacter = /[\uD800-\uDBFF]$/.test(window);
  return cut ?? window.length - Number(endsInHalfACharacter);
}

export function linesOf({ kind, turns }: Transcript): Line[] {
  const lines: Line[] = [];
  for (const { id: turnId, role, participantId, text: whole } of turns) {
    const speaker = kind === "document" ? "text" : role === "unknown" ? `speaker ${participantId}` : role;
    for (let offset = 0; offset < whole.length;) {
      const length = lengthOfLineAt(whole, offset);
      const text = whole.slice(offset, offset + length).trim();
      if (text) lines.push({ number: lines.length + 1, speaker, text, turnId, offset, length });
      offset += length;
    }
  }
  return lines;
}

/** Where the numbered lines are in their turns. A number that the model made up is left out. */
export function contextsOf(numbers: number[], lines: Line[]): Context[] {
  const cited = [...new Set(numbers)].sort((a, b) => a - b).flatMap((number) => lines[number - 1] ?? []);
  const contexts: Context[] = [];
  for (const { turnId, offset, length } of cited) {
    const last = contexts.at(-1);
    if (last?.turnId === turnId && last.offset + last.length === offset) last.length += length;
    else contexts.push({ turnId, offset, length });
  }
  return contexts;
}
