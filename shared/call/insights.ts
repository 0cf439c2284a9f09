import { z } from "zod";
import { contextSchema, sentimentSchema } from "./findings";
import { roleSchema } from "./transcript";

export const speakerMetricsSchema = z.object({
  participantId: z.string(),
  role: roleSchema,
  turns: z.int(),
  words: z.int(),
  talkMs: z.int().optional(),
  wordsPerMinute: z.number().optional(),
  /** How often this speaker cut in on another. */
  interruptions: z.int().optional(),
  sentiment: sentimentSchema.optional(),
  sentimentByQuarter: z.array(z.number().nullable()).optional(),
});
export type SpeakerMetrics = z.infer<typeof speakerMetricsSchema>;

/** Figures about time are left out where the input has no times. */
export const metricsSchema = z.object({
  speakers: z.array(speakerMetricsSchema),
  talkMs: z.int().optional(),
  silenceMs: z.int().optional(),
  longestHoldMs: z.int().optional(),
  interruptions: z.int().optional(),
  /** The mean score of each quarter of the call; null where nobody spoke. */
  sentimentByQuarter: z.array(z.number().nullable()).optional(),
});
export type Metrics = z.infer<typeof metricsSchema>;

/** A category whose rules the call met, and the turns that met them. */
export const categoryMatchSchema = z.object({ name: z.string(), contexts: z.array(contextSchema) });
export type CategoryMatch = z.infer<typeof categoryMatchSchema>;
