import { z } from "zod";
import type { Span } from "../parts";
import { incomplete } from "../replies";

export interface ReportedEntity {
  text: string;
  category: string;
  offset: number;
  length: number;
}

/** `nameOf` turns the task's own name for a category into the result's. */
export const entitySchema = (nameOf: (reported: string) => string): z.ZodType<ReportedEntity> =>
  z.object({
    text: z.string(),
    category: z.string().transform(nameOf),
    offset: z.int().min(0),
    length: z.int().min(0),
  });

interface Located extends Span {
  category: string;
}

const graphemes = new Intl.Segmenter("und", { granularity: "grapheme" });

/** The PII task does not say what it counts, so a text is read in each unit: UTF-16, code points and graphemes. */
function readings(text: string): string[][] {
  if (/^[ -~\n]*$/.test(text)) return [text.split("")];
  return [text.split(""), Array.from(text), Array.from(graphemes.segment(text), ({ segment }) => segment)];
}

/** Where an entity's own text proves it to be. If its offset fits no unit, that is wherever the text occurs. */
function placeEntity(text: string, inUnits: string[][], entity: ReportedEntity): Span[] {
  if (!entity.text.trim()) return [];
  const atOffset = inUnits
    .filter((units) => units.slice(entity.offset, entity.offset + entity.length).join("") === entity.text)
    .map((units) => units.slice(0, entity.offset).join("").length);
  if (atOffset.length) return [...new Set(atOffset)].map((start) => ({ start, end: start + entity.text.length }));

  const anywhere = new RegExp(entity.text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "giu");
  return Array.from(text.matchAll(anywhere), ({ index, 0: found }) => ({ start: index, end: index + found.length }));
}

/** The masked spans, if `redacted` has one mask character for each masked unit. */
function masksByUnit(units: string[], redacted: string, mask: string): Span[] | undefined {
  const spans: Span[] = [];
  let start = 0;
  let read = 0;
  for (const unit of units) {
    const kept = redacted.startsWith(unit, read);
    if (!kept && redacted[read] !== mask) return undefined;
    if (!kept) spans.push({ start, end: start + unit.length });
    start += unit.length;
    read += kept ? unit.length : 1;
  }
  return read === redacted.length ? spans : undefined;
}

/** For masks of any length: the gaps between the readable stretches, as wide as they could be. */
function masksByGap(text: string, redacted: string, mask: string): Span[] | undefined {
  const [first = "", ...middle] = redacted.split(new RegExp(`\\${mask}+`));
  const last = middle.pop();
  if (last === undefined || !text.startsWith(first) || !text.endsWith(last)) return undefined;

  const earliestStarts = [first.length];
  for (const readable of middle) {
    const found = text.indexOf(readable, earliestStarts.at(-1));
    if (found < 0) return undefined;
    earliestStarts.push(found + readable.length);
  }
  let end = text.length - last.length;
  if (end < Math.max(...earliestStarts)) return undefined;

  return earliestStarts.toReversed().map((start) => {
    const gap = { start, end };
    const before = middle.pop() ?? "";
    end = text.lastIndexOf(before, end - before.length);
    return gap;
  });
}

/** What the service masked. Mask characters that the text already had are not details. */
function maskedSpans(text: string, inUnits: string[][], redacted: string, mask: string): Span[] {
  const exact = inUnits.map((units) => masksByUnit(units, redacted, mask)).find(Boolean);
  const spans = exact ?? masksByGap(text, redacted, mask);
  if (!spans) throw incomplete("its redacted text does not match what was sent");
  return spans.filter(({ start, end }) => text.slice(start, end).replaceAll(mask, ""));
}

/** The parts of `spans` that `covered` leaves out, neighbours joined. */
function uncovered(spans: Span[], covered: Span[], length: number): Span[] {
  const marks = Array<string>(length).fill(" ");
  for (const { start, end } of spans) marks.fill("x", start, end);
  for (const { start, end } of covered) marks.fill(" ", start, end);
  return Array.from(marks.join("").matchAll(/x+/g), ({ index, 0: run }) => ({ start: index, end: index + run.length }));
}

/**
 * Where the details are in the text that was sent. Both the entities and the redacted text count, as the
 * service sometimes masks more than it lists. A reply that cannot be aligned fails the redaction.
 */
export function locateDetails(
  text: string,
  reply: { entities: ReportedEntity[]; redacted?: string },
  mask: string,
): Located[] {
  const { entities, redacted = text } = reply;
  if (!entities.length && redacted === text) return [];

  const inUnits = readings(text);
  const placed = entities.map((entity) => ({ category: entity.category, spans: placeEntity(text, inUnits, entity) }));
  const listed = placed.flatMap(({ category, spans }) => spans.map((span) => ({ ...span, category })));
  const unlisted = uncovered(maskedSpans(text, inUnits, redacted, mask), listed, text.length);

  // An entity that quotes another form of the text is accounted for only by a mask that no other explains.
  const unplaced = placed.filter(({ spans }) => !spans.length);
  if (unplaced.length && !unlisted.length) throw incomplete("named a detail that is not in the text that was sent");

  const categoryOf = ({ start, end }: Span, index: number): string =>
    (unplaced[index] ?? listed.find((other) => other.start <= end && start <= other.end))?.category ?? "Unknown";
  return [...listed, ...unlisted.map((span, index) => ({ ...span, category: categoryOf(span, index) }))];
}
