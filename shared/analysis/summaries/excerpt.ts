import { sum } from "../numbers";
import type { Remark } from "../remarks";
import { wordsOf } from "../text/words";

export interface Scored {
  remark: Remark;
  score: number;
}

interface Limits {
  sentences: number;
  words: number;
  /** Of the best score, which a further sentence must reach. */
  share: number;
}

export const lengthOf = (remarks: Remark[]): number => sum(remarks.map(({ text }) => wordsOf(text).length));

/** The best sentence, and those of the next best that add something to it. */
export function excerpt(candidates: Scored[], limits: Limits): Remark[] {
  const ranked = candidates.toSorted((a, b) => b.score - a.score);
  const lowest = (ranked[0]?.score ?? 0) * limits.share;
  const chosen: Remark[] = [];
  const covered = new Set<string>();
  let words = 0;
  for (const { remark, score } of ranked) {
    if (chosen.length === limits.sentences) break;
    const length = wordsOf(remark.text).length;
    const fresh = remark.terms.filter((term) => !covered.has(term));
    const adds = score >= lowest && fresh.length >= remark.terms.length / 2 && words + length <= limits.words;
    if (chosen.length > 0 && !adds) continue;
    chosen.push(remark);
    words += length;
    for (const term of fresh) covered.add(term);
  }
  return chosen;
}

/** The `count` highest scores of any number of items, best first, in little memory. Earlier items win ties. */
export function highest<T extends { score: number }>(items: Iterable<T>, count: number): T[] {
  const prune = (kept: T[]): T[] => kept.sort((a, b) => b.score - a.score).slice(0, count);
  let kept: T[] = [];
  for (const item of items) if (kept.push(item) >= 4 * count) kept = prune(kept);
  return prune(kept);
}
