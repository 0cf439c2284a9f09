import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fold } from "../text/fold";
import type { Dictionary } from "./language";

/** A name so frequent in speech is a word as well. */
const FREQUENT_RANK = 250;
/** Rarer surnames than this are mostly ordinary words that a few people bear. */
const MOST_SURNAMES = 25_000;

const COMMON_SURNAMES = 3000;

export const packagedList = (main: string, name: string): string[] =>
  JSON.parse(readFileSync(join(dirname(main), "..", "src", `${name}.json`), "utf8")) as string[];

/**
 * The dictionary in one of zxcvbn-ts's language packages: words of film subtitles and of Wikipedia by frequency, and
 * names from public registers. `main` is the package's main file. Each list is read when it is first needed.
 */
export function frequencyLists(main: string, names: { forenames: string[]; surnames: string[] }): Dictionary {
  function ranksIn(files: string[], most = Infinity): (word: string) => number {
    let ranks: Map<string, number> | undefined;
    function read(): Map<string, number> {
      const found = new Map<string, number>();
      for (const file of files) {
        const entries = packagedList(main, file);
        for (let rank = Math.min(entries.length, most) - 1; rank >= 0; rank--)
          found.set(fold(entries[rank] ?? ""), rank);
      }
      return found;
    }
    return (word) => (ranks ??= read()).get(word) ?? Infinity;
  }

  const [spoken, written] = [ranksIn(["commonWords"]), ranksIn(["wikipedia"])];
  const [forenames, surnames] = [ranksIn(names.forenames), ranksIn(names.surnames, MOST_SURNAMES)];
  return {
    isWord: (word) => spoken(word) < Infinity,
    isForename: (word) => forenames(word) < Infinity && spoken(word) > FREQUENT_RANK,
    isSurname: (word) => surnames(word) < Infinity,
    isCommonSurname: (word) => surnames(word) < COMMON_SURNAMES,
    rank: spoken,
    mostFrequent: (count) => packagedList(main, "commonWords").slice(0, count).map(fold),
    isNoted: (word) => written(word) < Infinity,
  };
}
