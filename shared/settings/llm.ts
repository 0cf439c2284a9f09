import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const llmSettings = {
  LLM_ENDPOINT: endpointSchema.optional().describe("The base address of an OpenAI-compatible API."),
  LLM_MODEL: z.string().optional().describe("The model, or the deployment on Azure OpenAI."),
  LLM_KEY: z.string().optional().describe("Without it, Entra ID for Azure OpenAI and no credential for other servers."),
  LLM_CONTEXT_TOKENS: z.coerce
    .number()
    .int()
    .min(4096)
    .optional()
    .describe("The model's context window. A longer call goes in parts. By default 32000, or 4096 on loopback."),
  LLM_CONCURRENCY: z.coerce
    .number()
    .int()
    .min(1)
    .max(200)
    .optional()
    .describe("How many requests all workers together have under way. By default 32, or 4 on loopback."),
  LLM_TIMEOUT_SECONDS: z.coerce.number().min(1).max(1200).default(240).describe("How long one reply may take."),
};
