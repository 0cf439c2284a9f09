import { z } from "zod";

export const localeSchema = z.string().regex(/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i, "Expected a locale such as en-US");

export const speechOptionsSchema = z.strictObject({
  candidateLocales: z
    .array(localeSchema)
    .min(2)
    .max(10)
    .optional()
    .describe("Azure Speech identifies the language among these."),
  model: z.string().optional().describe("The id of a custom Azure Speech model."),
  profanity: z
    .enum(["None", "Removed", "Tags", "Masked"])
    .default("Masked")
    .describe("How Azure Speech writes profanity."),
  maxSpeakers: z.int().min(2).max(35).default(2).describe("The most speakers to tell apart in a mono recording."),
});
