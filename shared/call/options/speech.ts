import { z } from "zod";

export const localeSchema = z.string().regex(/^[a-z]{2,3}(-[a-z\d]{2,8})*$/i, "Expected a locale such as en-US");

export const languageOf = (locale: string): string => locale.replace(/-.*/, "").toLowerCase();

export const speechOptionsSchema = z.strictObject({
  candidateLocales: z
    .array(localeSchema)
    .min(2)
    .max(10)
    .refine((locales) => new Set(locales.map(languageOf)).size === locales.length, "Expected one locale per language")
    .optional()
    .describe("Azure Speech identifies the language among these, one locale per language."),
  model: z
    .string()
    .regex(/^(base\/)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, "Expected a model's id: a GUID, or base/ and a GUID")
    .optional()
    .describe("The id of a custom Azure Speech model, or `base/` and the id of a base model."),
  profanity: z
    .enum(["None", "Removed", "Tags", "Masked"])
    .default("Masked")
    .describe("How Azure Speech writes profanity."),
  maxSpeakers: z.int().min(2).max(35).default(2).describe("The most speakers to tell apart in a mono recording."),
});
