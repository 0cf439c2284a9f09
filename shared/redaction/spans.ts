import type { Entity } from "../call/transcript";
import type { Evidence, Hit } from "./recognizers/hit";
import type { Rule } from "./rule";
import type { Token } from "./text/tokens";

/** A stretch of one turn, in UTF-16 units. */
export interface Range {
  turn: number;
  start: number;
  end: number;
}

export interface Span extends Range {
  category: string;
  evidence: Evidence;
  foundBy: string;
  /** Absent if it is another finder's. */
  rule?: Rule;
}

export const GUARD = "guard";

const inOrder = (a: Range, b: Range): number => a.turn - b.turn || a.start - b.start || b.end - a.end;

/** The text of a hit, with the symbols that belong to it: the "+" of a phone number, the "!" of a password. */
export function spansOf(tokens: readonly Token[], { from, to, category, evidence, rule }: Hit<string>): Span[] {
  const run = tokens
    .slice(from, to)
    .filter(({ turn, lexeme }) => turn === tokens[from]?.turn && lexeme.kind !== "mask");
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last) return [];
  const opensBracket = run.some((token) => token !== last && token.after.includes(")"));
  const leading = category === "Password" ? /[!#$%&*+@^_~]*$/ : opensBracket ? /\+?\(?\+?$/ : /[+@]?$/;
  const trailing = category === "Password" ? /^[!#$%&*+@^_~]*/ : /^/;
  const start = first.start - (leading.exec(first.before.slice(-8))?.[0].length ?? 0);
  const end = last.end + (trailing.exec(last.after)?.[0].length ?? 0);
  return [{ turn: first.turn, start, end, category, evidence, foundBy: GUARD, rule }];
}

/** Drops each hit that lies within one with better evidence, so that one category answers for each detail. */
export function withoutOutranked(hits: Hit[], tokenCount: number): Hit[] {
  const best = new Int8Array(tokenCount);
  for (const { from, to, evidence } of hits) {
    for (let at = from; at < to; at++) best[at] = Math.max(best[at] ?? 0, evidence);
  }
  return hits.filter(({ from, to, evidence }) => best.subarray(from, to).includes(evidence));
}

export function byTurn<T extends { turn: number }>(items: readonly T[]): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const item of items) {
    const group = groups.get(item.turn);
    if (group) group.push(item);
    else groups.set(item.turn, [item]);
  }
  return groups;
}

/** Joins one turn's overlapping spans. The best evidence names the category, and all who found it are credited. */
export function toEntities(spans: readonly Span[]): Entity[] {
  const groups: { start: number; end: number; best: Span; finders: Set<string> }[] = [];
  for (const span of spans.toSorted(inOrder)) {
    const group = groups.at(-1);
    if (!group || span.start >= group.end) {
      groups.push({ start: span.start, end: span.end, best: span, finders: new Set([span.foundBy]) });
      continue;
    }
    group.end = Math.max(group.end, span.end);
    group.finders.add(span.foundBy);
    if (span.evidence > group.best.evidence) group.best = span;
  }
  return groups.map(({ start, end, best, finders }) => ({
    category: best.category,
    offset: start,
    length: end - start,
    foundBy: [...finders].sort(),
  }));
}

/** Masks entities, which are in order and apart, in a text that begins at `base` in its turn. */
export function mask(text: string, entities: readonly Entity[], maskCharacter: string, base = 0): string {
  const pieces: string[] = [];
  let done = 0;
  for (const { offset, length } of entities) {
    const start = Math.max(offset - base, 0);
    const end = Math.min(offset + length - base, text.length);
    if (start >= end) continue;
    pieces.push(text.slice(done, start), maskCharacter.repeat(end - start));
    done = end;
  }
  return pieces.join("") + text.slice(done);
}
