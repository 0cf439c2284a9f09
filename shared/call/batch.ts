import { z } from "zod";
import { problemSchema } from "./errors";
import type { Overrides } from "./options";

export const batchRequestSchema = z
  .strictObject({
    prefix: z.string().max(1024).optional().describe("Every blob in `inbox` whose name begins with this."),
    names: z
      .array(z.string().min(1).max(1024))
      .min(1)
      .optional()
      .describe("These blobs in `inbox`, and the files that were posted under these names."),
    options: z.record(z.string(), z.unknown()).optional().describe("Options for each call of the batch."),
    transcribeAgain: z
      .boolean()
      .optional()
      .describe("Lets `options` apply to recordings that are transcribed already."),
  })
  .refine(({ prefix, names }) => (prefix === undefined) !== (names === undefined), "Give either prefix or names");

const batchCountsSchema = z.object({
  total: z.int().describe("Inputs taken up so far."),
  running: z.int(),
  succeeded: z.int(),
  partial: z.int(),
  failed: z.int(),
  deleted: z.int(),
  missing: z.int().describe("Names that are not inputs in `inbox`."),
  keptOptions: z
    .int()
    .describe("Recordings left as they were, as the batch's options would need a second transcription."),
});

export const batchViewSchema = z.object({
  id: z.string(),
  status: z.enum(["running", "completed", "failed"]),
  counts: batchCountsSchema,
  missingNames: z.array(z.string()).describe("The first hundred of them."),
  error: problemSchema.optional(),
});
export type BatchView = z.infer<typeof batchViewSchema>;

export interface BatchRequest {
  prefix?: string;
  names?: string[];
  options?: Overrides;
  transcribeAgain?: boolean;
}

export interface BatchRef {
  batchId: string;
}
