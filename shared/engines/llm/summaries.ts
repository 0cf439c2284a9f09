import { z } from "zod";
import type { Summary } from "../../call/findings";
import type { Options } from "../../call/options";
import type { ConversationAspect } from "../../call/options/summaries";
import { contextsOf, type Line } from "./lines";
import { type Enquiry, type Note, noteSchema, textSchema } from "./prompts";
import type { Reader } from "./reader";

const headingSchema = z.strictObject({ text: textSchema });
const chapterSchema = z.strictObject({ firstLine: z.number(), chapterTitle: headingSchema, narrative: headingSchema });
type Chapter = z.infer<typeof chapterSchema>;

const FIELDS = {
  issue: {
    schema: noteSchema,
    ask: "a note of one or two sentences on why the customer got in touch. Greetings and identity checks are no issue.",
  },
  resolution: {
    schema: noteSchema,
    ask: "a note of one or two sentences on what was done about it and how it ended. If it is unresolved, say so.",
  },
  recap: { schema: noteSchema, ask: "a note of one short paragraph on the whole conversation." },
  actionItems: {
    schema: z.array(noteSchema),
    ask: "a list with a note for each thing that someone has yet to do: who, what, and by when if said. It may be empty.",
  },
  chapters: {
    schema: z.array(chapterSchema).refine((chapters) => chapters.length > 0),
    ask:
      'a list with one entry for each topic, in order, covering all rows: {"firstLine": its first line number, ' +
      '"chapterTitle": {"text": a few words}, "narrative": {"text": one to three sentences}}.',
  },
};
type Field = keyof typeof FIELDS;
type Findings = { [Name in Field]?: z.infer<(typeof FIELDS)[Name]["schema"]> };

const isOfChapters = (aspect: ConversationAspect): aspect is "chapterTitle" | "narrative" =>
  aspect === "chapterTitle" || aspect === "narrative";

function enquiryInto(fields: Field[]): Enquiry<Findings> {
  return {
    name: "conversation_summary",
    asks: fields.map((field) => `${field}: ${FIELDS[field].ask}`),
    schema: z.strictObject(Object.fromEntries(fields.map((field) => [field, FIELDS[field].schema]))),
  };
}

/** A chapter runs up to the next one, and the first starts with its part, so every line is in exactly one. */
function placeChapters(chapters: Chapter[], part: Line[]): (Chapter & { lines: number[] })[] {
  const ordered = chapters.toSorted((a, b) => a.firstLine - b.firstLine);
  const numbers = part.map(({ number }) => number);
  return ordered.map((chapter, index) => {
    const from = index === 0 ? 0 : chapter.firstLine;
    const until = ordered[index + 1]?.firstLine ?? Infinity;
    return { ...chapter, lines: numbers.filter((number) => number >= from && number < until) };
  });
}

function toSummary(aspect: string, { text, lines }: Note, reader: Reader): Summary {
  return { aspect, text, contexts: contextsOf(lines, reader.lines) };
}

/** All aspects come from one reading. The parts' chapters are put end to end; the rest is combined by the model. */
export async function summarizeConversation(reader: Reader, aspects: ConversationAspect[]): Promise<Summary[]> {
  const wanted = [...new Set(aspects)];
  if (!wanted.length) return [];
  const overall = wanted.filter((aspect) => !isOfChapters(aspect));
  const parts = await reader.readParts(enquiryInto(wanted.some(isOfChapters) ? [...overall, "chapters"] : overall));

  const chapters = parts.flatMap(({ findings, lines }) => placeChapters(findings.chapters ?? [], lines));
  const toCombine = parts.map(({ findings: { chapters, ...rest } }): Findings => rest);
  const combined = overall.length ? await reader.combine(enquiryInto(overall), toCombine) : {};

  return wanted.flatMap((aspect) => {
    const notes = isOfChapters(aspect)
      ? chapters.map((chapter) => ({ text: chapter[aspect].text, lines: chapter.lines }))
      : [combined[aspect] ?? []].flat();
    return notes.map((note) => toSummary(aspect, note, reader));
  });
}

const LENGTHS = { short: "one or two sentences", medium: "three to five sentences", long: "six to ten sentences" };

export async function summarizeDocument(reader: Reader, length: Options["summaries"]["length"]): Promise<Summary> {
  const { summary } = await reader.read({
    name: "document_summary",
    asks: [`summary: a note of ${LENGTHS[length]} that gives the main points in your own words.`],
    schema: z.strictObject({ summary: noteSchema }),
  });
  return toSummary("abstractive", summary, reader);
}
