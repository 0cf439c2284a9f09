import { readFileSync } from "node:fs";

/**
 * A sorted list of words, searched in the text of its file. A set takes longer to build than a chat takes to redact,
 * so one is made only for a process that goes on to many.
 */
interface WordFile {
  /** These two take and give each byte of UTF-8 as a character. */
  search(entry: string): boolean;
  entries(): string[];
  /** The entries in which a global pattern matches. It sees each byte of UTF-8 as a character. */
  entriesWith(pattern: RegExp): string[];
}

const MOST_SEARCHES = 2000;

/** A file with an entry on each line, whichever way its lines end. */
export function linesOf(path: string): WordFile {
  const text = readFileSync(path, "latin1").replace(/\r?\n$/, "");
  const lineEnd = text.slice(0, 200).includes("\r\n") ? "\r\n" : "\n";
  return wordFile(lineEnd + text + lineEnd, lineEnd);
}

/** A file with a JSON array of strings, and no white space. */
export const stringsOf = (path: string): WordFile =>
  wordFile(`",${readFileSync(path, "latin1").trim().slice(1, -1)},"`, '","');

/** Whether any of some files has an entry. */
export function anyOf(files: WordFile[]): (entry: string) => boolean {
  let searches = 0;
  let entries: Set<string> | undefined;
  return (entry) => {
    const wanted = /^\p{ASCII}*$/u.test(entry) ? entry : Buffer.from(entry).toString("latin1");
    if (++searches <= MOST_SEARCHES) return files.some((file) => file.search(wanted));
    return (entries ??= new Set(files.flatMap((file) => file.entries()))).has(wanted);
  };
}

/** `text` begins and ends with the separator. It is not decoded, as bytes of UTF-8 sort as their characters do. */
function wordFile(text: string, separator: string): WordFile {
  function entryAt(index: number): { start: number; end: number } {
    const start = text.lastIndexOf(separator, index - separator.length) + separator.length;
    return { start, end: text.indexOf(separator, start) };
  }

  return {
    entries: () => text.split(separator).slice(1, -1),
    search(wanted) {
      for (let [low, high] = [separator.length, text.length]; low < high;) {
        const { start, end } = entryAt((low + high) >> 1);
        const found = text.slice(start, end);
        if (found === wanted) return true;
        if (found > wanted) high = start;
        else low = end + separator.length;
      }
      return false;
    },
    entriesWith: (pattern) =>
      Array.from(text.matchAll(pattern), ({ index }) => {
        const { start, end } = entryAt(index);
        return Buffer.from(text.slice(start, end), "latin1").toString();
      }),
  };
}
