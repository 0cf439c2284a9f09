import { z } from "zod";
import { problemSchema } from "../call/errors";
import { sentimentSchema } from "../call/findings";
import { type CallRecord, STAGES } from "../call/record";
import { outcomeSchema, type Result } from "../call/result";
import { kindSchema } from "../call/transcript";

/** What lists and charts need to know of a call, so that they need not read its result. */
export const cardSchema = z.object({
  id: z.string(),
  status: z.enum(["queued", "running", ...outcomeSchema.options]),
  stage: z.enum(STAGES).describe("The first stage that is not done."),
  createdAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
  name: z.string().optional(),
  kind: kindSchema.optional(),
  error: problemSchema.optional().describe("Why the call failed, or the first of its tasks did."),
  durationMs: z.int().optional(),
  turns: z.int().optional(),
  issue: z.string().optional().describe("The first 300 characters of the issue, or of a document's summary."),
  reasons: z.array(z.string()).optional().describe("The call's classes, or else its first key phrases."),
  sentiment: sentimentSchema.optional(),
  categories: z.array(z.string()).optional(),
});
export type Card = z.infer<typeof cardSchema>;

export function cardOf({ id, status, stage, createdAt, updatedAt, kind, error }: CallRecord, result?: Result): Card {
  const card = { id, status, stage, createdAt, updatedAt, kind, error };
  if (!result) return card;

  const issue = result.summaries?.find(({ aspect }) => ["issue", "abstractive", "extractive"].includes(aspect));
  const classes = result.classes?.map(({ category }) => category) ?? [];
  return {
    ...card,
    name: result.source.name,
    durationMs: result.durationMs,
    turns: result.turns?.length,
    issue: issue?.text.slice(0, 300),
    reasons: classes.length ? classes : result.keyPhrases?.slice(0, 2).map((phrase) => phrase.toLowerCase()),
    sentiment: result.sentiment,
    categories: result.categories?.map(({ name }) => name),
  };
}

export const filterSchema = z.object({
  status: z
    .enum(["running", ...outcomeSchema.options])
    .optional()
    .describe("`running` includes queued calls."),
  kind: kindSchema.optional().describe("The kind of input."),
  sentiment: sentimentSchema.shape.label.optional().describe("Of the whole call."),
  category: z.string().optional().describe("The name of a category that the call matched."),
  reason: z.string().optional().describe("One of the call's classes, or else of its first two key phrases."),
  day: z.iso.date().optional().describe("The day of arrival, in UTC."),
  q: z
    .string()
    .max(200)
    .optional()
    .describe("Each of these words begins a word of the redacted text, the summaries or the name."),
});
export type Filter = z.infer<typeof filterSchema>;

export const statusGroup = ({ status }: Card): NonNullable<Filter["status"]> =>
  status === "queued" ? "running" : status;

export const dayOf = ({ createdAt }: Card): string => createdAt.slice(0, "2026-01-01".length);

export function passes(card: Card, { status, kind, sentiment, category, reason, day }: Filter): boolean {
  const allows = (wanted: string | undefined, ...values: (string | undefined)[]): boolean =>
    !wanted || values.includes(wanted);
  return (
    allows(status, statusGroup(card)) &&
    allows(kind, card.kind) &&
    allows(sentiment, card.sentiment?.label) &&
    allows(category, ...(card.categories ?? [])) &&
    allows(reason, ...(card.reasons ?? [])) &&
    allows(day, dayOf(card))
  );
}
