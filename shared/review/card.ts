import { z } from "zod";
import { customerSentimentOf } from "../analysis";
import { problemSchema } from "../call/errors";
import { sentimentSchema } from "../call/findings";
import { hashId } from "../call/id";
import { lookReasonsOf, unjudgedIn } from "../call/needs-look";
import { type CallRecord, STAGES } from "../call/record";
import { type Fields, outcomeSchema, type Result } from "../call/result";
import { startOf } from "../call/start";
import { kindSchema } from "../call/transcript";

const LONGEST_FIELD = 256;
const MOST_FIELDS = 200;

/** What lists and charts need to know of a call, so that they need not read its result. */
export const cardSchema = z.object({
  id: z.string(),
  status: z.enum(["queued", "running", ...outcomeSchema.options]),
  stage: z.enum(STAGES).describe("The first stage that is not done."),
  createdAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
  startedAt: z.iso.datetime().describe("When the conversation began. Its arrival, until that is known."),
  name: z.string().optional(),
  kind: kindSchema.optional(),
  error: problemSchema.optional().describe("Why the call failed, or the first of its tasks did."),
  durationMs: z.int().optional().describe("The recording's length, or else the end of the last turn that has a time."),
  turns: z.int().optional(),
  issue: z.string().optional().describe("The first 300 characters of the issue, or of a document's summary."),
  reasons: z.array(z.string()).optional().describe("The call's classes, or else its first key phrases."),
  topic: z.string().optional().describe("The name of its topic. Only in lists."),
  topicId: z.string().optional(),
  sentiment: sentimentSchema.optional(),
  mood: sentimentSchema.shape.label.optional().describe("How the customer ended. `negative` is an unhappy customer."),
  categories: z.array(z.string()).optional(),
  unjudgedCategories: z.array(z.string()).optional().describe("Their rules need roles or times that the call lacks."),
  needsLook: z.array(z.string()).optional().describe("The codes of the result's reasons for a look."),
  checkedAt: z.iso.datetime().optional(),
  fields: z
    .record(z.string(), z.string())
    .optional()
    .describe(`Its first ${MOST_FIELDS} fields, as text of at most ${LONGEST_FIELD} characters.`),
});
export type Card = z.infer<typeof cardSchema>;

/** A card is one row of a table, which holds 1 MB. A long value ends in its hash, and so stays unlike any other. */
export function fieldText(value: Fields[string]): string {
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return text.length > LONGEST_FIELD ? `${text.slice(0, LONGEST_FIELD - 33)}…${hashId(text)}` : text;
}

function fieldTexts(fields: Fields = {}): Card["fields"] {
  const given = Object.entries(fields).filter(
    ([name, value]) => value !== null && value !== "" && name.length <= LONGEST_FIELD,
  );
  const texts = given.slice(0, MOST_FIELDS).map(([name, value]) => [name, fieldText(value)] as const);
  return texts.length ? Object.fromEntries(texts) : undefined;
}

function endOfTalkMs({ turns = [] }: Result): number | undefined {
  const ends = turns.flatMap(({ offsetMs, durationMs = 0 }) => (offsetMs === undefined ? [] : offsetMs + durationMs));
  return ends.length ? ends.reduce((last, end) => Math.max(last, end)) : undefined;
}

const ifAny = <T>(items: T[]): T[] | undefined => (items.length ? items : undefined);

type Standing = Pick<
  CallRecord,
  | "id"
  | "status"
  | "stage"
  | "createdAt"
  | "updatedAt"
  | "start"
  | "kind"
  | "error"
  | "fields"
  | "checkedAt"
  | "corrections"
>;

export function cardOf(record: Standing, result?: Result, zone = "UTC"): Card {
  const { id, status, stage, createdAt, updatedAt, start, kind, error, checkedAt } = record;
  // A corrected word may be in a field, and only the result has it masked.
  const fields = fieldTexts(result || record.corrections ? result?.fields : record.fields);
  const card = {
    id,
    status,
    stage,
    createdAt,
    updatedAt,
    startedAt: start?.startedAt ?? createdAt,
    kind,
    error,
    checkedAt,
    fields,
  };
  if (!result) return card;

  const issue = result.summaries?.find(({ aspect }) => ["issue", "abstractive", "extractive"].includes(aspect));
  const classes = result.classes?.map(({ category }) => category) ?? [];
  return {
    ...card,
    startedAt: startOf(result, createdAt, zone).startedAt,
    name: result.source.name,
    durationMs: result.durationMs ?? endOfTalkMs(result),
    turns: result.turns?.length,
    issue: issue?.text.slice(0, 300),
    reasons: classes.length ? classes : result.keyPhrases?.slice(0, 2).map((phrase) => phrase.toLowerCase()),
    sentiment: result.sentiment,
    mood: customerSentimentOf(result)?.ending.label,
    categories: result.categories?.map(({ name }) => name),
    unjudgedCategories: ifAny(unjudgedIn(result)),
    needsLook: ifAny([...new Set(lookReasonsOf(result).map(({ code }) => code))]),
  };
}

export const statusGroup = ({ status }: Pick<Card, "status">): Exclude<Card["status"], "queued"> =>
  status === "queued" ? "running" : status;
