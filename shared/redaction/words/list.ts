/** A set of words, written apart by white space, as `fold` leaves them: lower case, with no accent or apostrophe. */
export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** Phrases, written apart by commas. `text/phrases.ts` gives their notation. */
export const phrases = (list: string): string[] => list.split(",").map((phrase) => phrase.trim());
