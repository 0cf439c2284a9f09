import { z } from "zod";

/** A stretch of one turn's text, in UTF-16 units. */
export const contextSchema = z.object({ turnId: z.string(), offset: z.int(), length: z.int() });
export type Context = z.infer<typeof contextSchema>;

export const summarySchema = z.object({
  aspect: z.string(),
  text: z.string(),
  contexts: z.array(contextSchema).optional(),
  /** From 0 to 1, for the sentences of an extractive document summary. */
  rankScore: z.number().optional(),
});
export type Summary = z.infer<typeof summarySchema>;

export const sentimentSchema = z.object({
  label: z.enum(["positive", "neutral", "negative", "mixed"]),
  /** From -1, wholly negative, to 1. */
  score: z.number(),
});
export type Sentiment = z.infer<typeof sentimentSchema>;

export const customerSentimentSchema = sentimentSchema.extend({
  ending: sentimentSchema.describe("How the customer felt at the end. One who ends `negative` is unhappy."),
});
export type CustomerSentiment = z.infer<typeof customerSentimentSchema>;

export const classSchema = z.object({ category: z.string(), confidenceScore: z.number().optional() });
export type Class = z.infer<typeof classSchema>;

/** How well a classifier trained on the user's examples did on those it had not seen. */
export const classifierReportSchema = z.object({ examples: z.int(), folds: z.int(), accuracy: z.number() });
export type ClassifierReport = z.infer<typeof classifierReportSchema>;

export const answerSchema = z.object({
  question: z.string(),
  answer: z.string(),
  contexts: z.array(contextSchema).optional(),
});
export type Answer = z.infer<typeof answerSchema>;

/** WeCom shows its summary only in its own component, which takes these three values. */
export const summaryHandleSchema = z.object({
  resultId: z.string(),
  encryptedSecretKey: z.string(),
  publicKeyVersion: z.int(),
  turnIds: z.array(z.string()),
});
export type SummaryHandle = z.infer<typeof summaryHandleSchema>;
