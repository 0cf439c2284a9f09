import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const languageSettings = {
  LANGUAGE_ENDPOINT: endpointSchema
    .optional()
    .describe("Selects Azure Language for redaction, summaries and analyses."),
  LANGUAGE_KEY: z.string().optional().describe("Without it, Entra ID."),
};
