import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const llmSettings = {
  LLM_ENDPOINT: endpointSchema.optional().describe("The base address of an OpenAI-compatible API."),
  LLM_MODEL: z.string().optional().describe("The model, or the deployment on Azure OpenAI."),
  LLM_KEY: z.string().optional().describe("Without it, Entra ID."),
};
