import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const languageSettings = {
  LANGUAGE_ENDPOINT: endpointSchema
    .optional()
    .describe("Selects Azure Language for redaction, summaries and analyses."),
  LANGUAGE_KEY: z.string().optional().describe("Without it, Entra ID."),
  LANGUAGE_POLL_SECONDS: z.coerce
    .number()
    .positive()
    .max(60)
    .default(9)
    .describe("The wait before a job's first poll. Later waits grow with the job's age, up to a minute."),
  LANGUAGE_REQUESTS_PER_MINUTE: z.coerce
    .number()
    .int()
    .min(10)
    .default(1000)
    .describe("The most requests a minute, from all workers together. Tier S allows 1,000; S0 and F0 allow 300."),
  LANGUAGE_JOBS_IN_FLIGHT: z.coerce
    .number()
    .int()
    .min(1)
    .max(2000)
    .default(200)
    .describe("The most unfinished jobs, over all workers."),
  LANGUAGE_PII_WINDOW_CHARACTERS: z.coerce
    .number()
    .int()
    .min(5000)
    .max(40_000)
    .default(40_000)
    .describe("The most text in one PII job. A longer call is sent in overlapping windows."),
};
