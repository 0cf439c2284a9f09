import type * as Re2 from "re2js";
import { compilePattern } from "../call/options/patterns";

/** One search is linear, but a search for every match may read to the end each time. Slices bound that. */
const SLICE_LENGTH = 2000;
const OVERLAP_LENGTH = 500;

/** Gives a function that finds the user's patterns in a text. */
export function patternFinder(patterns: readonly string[]): (text: string) => { start: number; end: number }[] {
  const compiled = patterns.map(compilePattern);
  return (text) => {
    const matches = [];
    for (let from = 0; from === 0 || from + OVERLAP_LENGTH < text.length; from += SLICE_LENGTH - OVERLAP_LENGTH) {
      const slice = text.slice(from, from + SLICE_LENGTH);
      for (const { start, end } of compiled.flatMap((pattern) => matchesOf(pattern, slice))) {
        matches.push({ start: from + start, end: from + end });
      }
    }
    return matches;
  };
}

function matchesOf(pattern: Re2.RE2JS, text: string): { start: number; end: number }[] {
  const matches = [];
  const matcher = pattern.matcher(text);
  while (matcher.find())
    if (matcher.end() > matcher.start()) matches.push({ start: matcher.start(), end: matcher.end() });
  return matches;
}
