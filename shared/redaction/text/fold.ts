/** Letters that Unicode does not take apart into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = { ł: "l", ß: "ss", œ: "oe" };

/** The form in which words are compared: lower case, with no accent or apostrophe. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  if (/^[a-z\d]*$/.test(lower)) return lower;
  return lower
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}'’]/gu, "")
    .replace(/[łßœ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** The same for a list of a language. An elided word keeps its apostrophe, which tells "l'" from the letter. */
export const foldList = (list: string): string => list.split("'").map(fold).join("'");

export const wordsIn = (list = ""): string[] => foldList(list).split(/\s+/).filter(Boolean);

export const phrasesIn = (list = ""): string[] =>
  foldList(list)
    .split(",")
    .map((phrase) => phrase.trim())
    .filter(Boolean);
