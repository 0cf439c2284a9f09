import { CallError } from "../call/errors";

const LIMITS = {
  bytes: { most: 64 * 1024 * 1024, what: "bytes (64 MiB) of text" },
  turns: { most: 1_000_000, what: "turns" },
  conversations: { most: 10_000, what: "conversations or documents" },
  lines: { most: 5_000_000, what: "lines" },
  nesting: { most: 64, what: "levels of JSON nesting" },
  // An empty object costs three bytes in the file and twenty times that in memory.
  containers: { most: 5_000_000, what: "JSON objects and lists" },
  // Word's XML is held as a tree, at some thirty times its size. Excel's is streamed.
  unpackedWord: { most: 16 * 1024 * 1024, what: "bytes (16 MiB) that a Word file's text may unpack to" },
  unpackedExcel: { most: 64 * 1024 * 1024, what: "bytes (64 MiB) that an Excel file may unpack to" },
  cells: { most: 10_000_000, what: "cells, filled or not" },
};

/** Refuses a file that has more of something than one file may have. */
export function checkLimit(name: keyof typeof LIMITS, count: number): void {
  const { most, what } = LIMITS[name];
  if (count <= most) return;
  const cure = name === "nesting" ? "Export the conversation alone." : "Split it into smaller files.";
  throw new CallError("too-large", `The file is over the limit of ${most.toLocaleString("en-US")} ${what}. ${cure}`);
}
