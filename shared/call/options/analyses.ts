import { z } from "zod";

export const analysisOptionsSchema = z.strictObject({
  sentiment: z.boolean().default(true).describe("Sentiment of each turn, each speaker and the call."),
  keyPhrases: z.boolean().default(true).describe("The phrases that the call is about."),
  flags: z.boolean().default(true).describe("Spam and abuse flags on each turn."),
  metrics: z.boolean().default(true).describe("Talk time, pace, silence and interruptions."),
  spamTerms: z.array(z.string().trim().min(1)).default([]).describe("Your own terms that flag a turn as spam."),
  abuseTerms: z.array(z.string().trim().min(1)).default([]).describe("Your own terms that flag a turn as abuse."),
  questions: z
    .array(z.string().trim().min(1))
    .max(50)
    .default([])
    .describe("Questions for the LLM to answer about the call."),
});

/** Which of the three ways is described decides the engine. */
export const classificationOptionsSchema = z
  .strictObject({
    multiLabel: z.boolean().default(false).describe("Whether a call may have several classes."),
    projectName: z.string().min(1).optional().describe("Azure Language: the custom classification project."),
    deploymentName: z.string().min(1).optional().describe("Azure Language: its deployment."),
    examples: z
      .string()
      .min(1)
      .optional()
      .describe(
        "Local: a CSV of labelled examples, by its name in the `config` container or its path from the options file.",
      ),
    labels: z.array(z.string().min(1)).min(2).optional().describe("LLM: the classes to choose from."),
  })
  .refine(
    ({ projectName, deploymentName, examples, labels }) =>
      !projectName === !deploymentName && [projectName, examples, labels].filter(Boolean).length === 1,
    "Give exactly one of: projectName with deploymentName, examples, or labels",
  );
export type ClassificationOptions = z.infer<typeof classificationOptionsSchema>;
