import { z } from "zod";
import { correctionNoteSchema } from "./correction";
import { type Problem, problemSchema } from "./errors";
import {
  answerSchema,
  classifierReportSchema,
  classSchema,
  customerSentimentSchema,
  sentimentSchema,
  summaryHandleSchema,
  summarySchema,
} from "./findings";
import { categoryMatchSchema, metricsSchema } from "./insights";
import { lookReasonSchema } from "./needs-look";
import { audioSpanSchema, kindSchema, turnSchema } from "./transcript";

export const outcomeSchema = z.enum(["succeeded", "partial", "failed"]);
export type Outcome = z.infer<typeof outcomeSchema>;

export const taskSchema = z.object({
  name: z.string(),
  engine: z.string(),
  status: z.enum(["succeeded", "failed"]),
  error: problemSchema.optional(),
});
export type Task = z.infer<typeof taskSchema>;

export const resultTurnSchema = turnSchema.extend({
  sentiment: sentimentSchema.optional(),
  flags: z.array(z.string()).optional(),
});
export type ResultTurn = z.infer<typeof resultTurnSchema>;

/** The user's own fields, carried into the result as given. */
export const fieldsSchema = z.record(z.string(), z.json());
export type Fields = z.infer<typeof fieldsSchema>;

/** Every field that may be published. A result is parsed with this before it is stored, which drops any other. */
export const resultSchema = z.object({
  schemaVersion: z.literal(1),
  id: z.string(),
  status: outcomeSchema,
  source: z.object({
    name: z.string().optional(),
    kind: kindSchema.optional(),
    /** Which of a file's several conversations this is, counted from 1. */
    conversation: z.object({ number: z.int(), of: z.int() }).optional(),
  }),
  fields: fieldsSchema.optional(),
  startedAt: z.iso.datetime().optional().describe("When the call began, in UTC."),
  startedAtSource: z
    .enum(["field", "file", "name", "arrival"])
    .optional()
    .describe("`fields.startedAt`, the clock times in the file, its name, or else its arrival."),
  locale: z.string().optional(),
  durationMs: z.int().optional(),
  roleSource: z.enum(["given", "inferred"]).optional(),
  turns: z.array(resultTurnSchema).optional(),
  summaries: z.array(summarySchema).optional(),
  summaryHandles: z.array(summaryHandleSchema).optional(),
  answers: z.array(answerSchema).optional(),
  classes: z.array(classSchema).optional(),
  classifier: classifierReportSchema.optional(),
  keyPhrases: z.array(z.string()).optional(),
  sentiment: sentimentSchema.optional(),
  customerSentiment: customerSentimentSchema.optional(),
  metrics: metricsSchema.optional(),
  categories: z.array(categoryMatchSchema).optional(),
  unjudgedCategories: z
    .array(z.string())
    .optional()
    .describe("Categories that the call is neither in nor out of, as a rule needs what the call does not have."),
  redactedAudio: z.object({ spans: z.array(audioSpanSchema) }).optional(),
  needsLook: z
    .array(lookReasonSchema)
    .optional()
    .describe("Why a person should review the call. Absent if nothing says so."),
  corrections: z.array(correctionNoteSchema).optional().describe("What reviewers have changed, oldest first."),
  tasks: z.array(taskSchema),
  warnings: z.array(problemSchema),
  error: problemSchema.optional(),
});
export type Result = z.infer<typeof resultSchema>;

/** Why the call failed, or else why the first of its tasks did. */
export const causeOf = ({ error, tasks }: Result): Problem | undefined =>
  error ?? tasks.find((task) => task.error)?.error;

/** What one task adds to the result. What it says of turns is keyed by turn id. */
export interface Contribution extends Partial<
  Pick<
    Result,
    "summaries" | "summaryHandles" | "answers" | "classes" | "classifier" | "keyPhrases" | "redactedAudio" | "warnings"
  >
> {
  turns?: Pick<ResultTurn, "id" | "sentiment" | "flags">[];
}
