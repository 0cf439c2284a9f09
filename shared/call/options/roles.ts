import { z } from "zod";
import { roleSchema } from "../transcript";

export const roleOptionsSchema = z.strictObject({
  agentChannel: z.int().min(0).default(0).describe("The agent's channel, where speakers have one each."),
  participants: z
    .record(z.string(), roleSchema)
    .default({})
    .describe("Roles by `participantId`, or by the speaker's label in the input."),
  infer: z.boolean().default(true).describe("Infer roles from what is said when nothing gives them."),
});
