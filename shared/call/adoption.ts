import { z } from "zod";
import { problemSchema } from "./errors";

export const adoptionRequestSchema = z.strictObject({
  projectId: z.guid().optional().describe("By default SPEECH_PROJECT_ID, and without that the whole resource."),
  filter: z.string().min(1).max(1000).optional().describe("In Speech's filter syntax, such as `locale eq 'en-GB'`."),
});
export type AdoptionRequest = z.infer<typeof adoptionRequestSchema>;

export const adoptionViewSchema = z.object({
  id: z.string(),
  status: z.enum(["running", "completed", "failed"]),
  files: z.int().describe("Files made into calls. Those adopted earlier are not counted."),
  error: problemSchema.optional(),
});
export type AdoptionView = z.infer<typeof adoptionViewSchema>;
