import { z } from "zod";
import { problemSchema } from "./errors";

const idSchema = z.string().regex(/^[\da-f]{32}$/, "Expected a call's id, which is 32 hexadecimal digits");
const valueSchema = z.union([z.string().min(1), z.number(), z.boolean()], "Expected a text, number or boolean");

export const erasureRequestSchema = z
  .strictObject({
    ids: z.array(idSchema).min(1, "Give at least one id").optional().describe("These calls."),
    fields: z
      .record(z.string(), valueSchema)
      .refine((fields) => Object.keys(fields).length > 0, "Give at least one field")
      .optional()
      .describe("The calls that have all these fields."),
    uploads: z.boolean().default(false).describe("Remove their uploads and sidecars from `inbox` too."),
    dryRun: z.boolean().default(false).describe("Only count."),
  })
  .refine(({ ids, fields }) => (ids === undefined) !== (fields === undefined), "Give either ids or fields");
export type ErasureRequest = z.infer<typeof erasureRequestSchema>;

const erasureCountsSchema = z.object({
  calls: z.int().describe("Calls erased. One that was deleted before counts too."),
  missing: z.int().describe("Ids that no call has."),
  uploads: z.int().describe("Uploads removed."),
  keptUploads: z.int().describe("Uploads that were to be removed, and are still there."),
});

const keptUploadSchema = problemSchema.extend({ callId: z.string().describe("An erased call that came from it.") });
export type KeptUpload = z.infer<typeof keptUploadSchema>;

export const erasureViewSchema = z.object({
  id: z.string(),
  status: z.enum(["running", "completed", "failed"]),
  stage: z
    .enum(["calls", "inbox", "analytics", "waiting", "done"])
    .describe("`waiting` is for Azure Speech to delete its jobs, and for other workers to drop their copies."),
  dryRun: z.boolean(),
  createdAt: z.iso.datetime(),
  endedAt: z.iso.datetime().optional(),
  counts: erasureCountsSchema.describe("So far. In a dry run, what would be."),
  kept: z.array(keptUploadSchema).describe("Why each upload was kept: the first hundred."),
  error: problemSchema.optional(),
});
export type ErasureView = z.infer<typeof erasureViewSchema>;

export interface ErasureRef {
  erasureId: string;
}
