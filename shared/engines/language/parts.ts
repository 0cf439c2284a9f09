// The service counts graphemes. These limits are applied to UTF-16 units, of which a text never has fewer.
export const ITEM_CHARACTERS = 999;
export const JOB_CHARACTERS = 125_000;

/** A stretch of a text, in UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

/** Where a text may be cut, best first: after a line, a sentence or a word. */
const BREAKS = [/\n/g, /[.!?]\s|[。！？]/g, /\s/g];

const graphemes = new Intl.Segmenter("und", { granularity: "grapheme" });

/** The best place to cut `text` after `earliest`, and no later than `latest`. */
function cutBetween(text: string, earliest: number, latest: number): number {
  for (const pattern of BREAKS) {
    const found = [...text.slice(earliest, latest).matchAll(pattern)].at(-1);
    if (found) return earliest + found.index + found[0].length;
  }
  const lastCharacter = graphemes.segment(text.slice(earliest, latest + 2)).containing(latest - earliest);
  return lastCharacter?.index ? earliest + lastCharacter.index : latest;
}

/**
 * Covers a text with spans of at most `limit` units, blank ones left out. Each repeats at least
 * `overlap` units of the one before, which must be less than a quarter of the limit.
 */
export function splitText(text: string, limit: number, overlap = 0): Span[] {
  const spans: Span[] = [];
  let start = 0;
  while (text.length - start > limit) {
    const end = cutBetween(text, start + Math.ceil(limit * 0.75), start + limit);
    spans.push({ start, end });
    start = overlap ? cutBetween(text, end - 2 * overlap, end - overlap) : end;
  }
  spans.push({ start, end: text.length });
  return spans.filter((span) => text.slice(span.start, span.end).trim());
}

/** A request may take 1 MB. The rest is left for what surrounds the items. */
const REQUEST_BYTES = 950_000;

/** What an item uses of a job's `limit`: its characters, or its share of the request's bytes if that is more. */
export const weightOf = (item: unknown, characters: number, limit: number): number =>
  Math.max(characters, Math.ceil((Buffer.byteLength(JSON.stringify(item)) * limit) / REQUEST_BYTES));

/** Groups items in order, up to `limit` a group. Each group begins with up to `overlap` of the one before. */
export function pack<T extends { weight: number }>(items: T[], limit: number, overlap = 0): T[][] {
  const groups: T[][] = [];
  const group: T[] = [];
  let weight = 0;
  for (const item of items) {
    if (group.length && weight + item.weight > limit) {
      groups.push([...group]);
      while (weight > Math.max(0, Math.min(overlap, limit - item.weight))) weight -= group.shift()?.weight ?? weight;
    }
    group.push(item);
    weight += item.weight;
  }
  return group.length ? [...groups, group] : groups;
}
