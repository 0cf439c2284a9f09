import type { Transcript } from "../../call/transcript";
import type { Redacted } from "../../call/redacted";
import { type Line, linesOf } from "./lines";
import { combiningPrompt, type Enquiry, lineRow, readingPrompt, toRow } from "./prompts";
import type { Ask } from "./session";

/** Puts enquiries to a transcript of any length. */
export interface Reader {
  lines: Line[];
  /** The findings from each part, with its lines. */
  readParts<T>(enquiry: Enquiry<T>): Promise<{ findings: T; lines: Line[] }[]>;
  /** Merges the findings of neighbouring parts until one is left. */
  combine<T>(enquiry: Enquiry<T>, findings: T[]): Promise<T>;
  /** Both steps. */
  read<T>(enquiry: Enquiry<T>): Promise<T>;
}

/** English takes about four bytes a token and Chinese about three. */
const BYTES_PER_TOKEN = 3;
/** The rest of the window is for the instructions and the reply. */
const DATA_SHARE = 1 / 2;

/** Runs of neighbours that fit `bytes`. Each but the last has at least two, so that combining comes to an end. */
function pack<T>(items: T[], rowOf: (item: T) => string, bytes: number): T[][] {
  const groups: T[][] = [];
  let used = 0;
  for (const item of items) {
    const size = Buffer.byteLength(rowOf(item)) + 1;
    const group = groups.at(-1);
    if (group && (group.length < 2 || used + size <= bytes)) {
      group.push(item);
      used += size;
    } else {
      groups.push([item]);
      used = size;
    }
  }
  return groups;
}

export function readerOf(transcript: Redacted<Transcript>, contextTokens: number, ask: Ask): Reader {
  const bytes = contextTokens * DATA_SHARE * BYTES_PER_TOKEN;
  const lines = linesOf(transcript);
  const parts = pack(lines, lineRow, bytes);

  const reader: Reader = {
    lines,
    async readParts(enquiry) {
      const read = [];
      for (const [index, part] of parts.entries()) {
        read.push({ findings: await ask(readingPrompt(enquiry, part, index + 1, parts.length)), lines: part });
      }
      return read;
    },
    async combine<T>(enquiry: Enquiry<T>, findings: T[]) {
      let level = findings;
      while (level.length > 1) {
        const merged: T[] = [];
        for (const group of pack(level, toRow, bytes)) {
          merged.push(...(group.length === 1 ? group : [await ask(combiningPrompt(enquiry, group))]));
        }
        level = merged;
      }
      return level[0] as T;
    },
    async read(enquiry) {
      const read = await reader.readParts(enquiry);
      return reader.combine(
        enquiry,
        read.map(({ findings }) => findings),
      );
    },
  };
  return reader;
}
