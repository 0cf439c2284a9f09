import type { Problem } from "./errors";

/** What a file's name says of it as one side of a call. */
export interface LegName {
  /** The same for both legs. */
  stem: string;
  /** Its channel in the joined recording. */
  side: number;
  /** The likeliest name of the other leg. */
  partner: string;
}

/** Undefined unless the name, less its extension, ends in one of the two suffixes, in any case. */
export function legNameOf(name: string, suffixes: readonly string[]): LegName | undefined {
  const extension = /\.[a-z\d]{1,5}$/i.exec(name)?.[0] ?? "";
  const base = name.slice(0, name.length - extension.length);
  // One suffix may be the end of the other.
  const suffix = suffixes
    .toSorted((a, b) => b.length - a.length)
    .find((each) => base.toLowerCase().endsWith(each.toLowerCase()));
  if (!suffix) return undefined;

  const side = suffixes.indexOf(suffix);
  const stem = base.slice(0, -suffix.length);
  const other = suffixes[1 - side] ?? "";
  return {
    stem: stem + extension.toLowerCase(),
    side,
    partner: stem + (base.endsWith(suffix) ? other : other.toUpperCase()) + extension,
  };
}

export const ONE_LEG: Problem = {
  code: "one-leg",
  message:
    "By its name this is one leg of a call, and the other did not come. Without the questions, answers such as passwords may have been missed. Send both legs, or set input.legSuffixes to [] if it is a whole call.",
};
