import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const speechSettings = {
  SPEECH_ENDPOINT: endpointSchema
    .optional()
    .describe("Selects Azure Speech. Without it, speech is recognised on the device."),
  SPEECH_KEY: z.string().optional().describe("Without it, Entra ID."),
  SPEECH_MODEL_DIR: z.string().optional().describe("A folder with a larger on-device model."),
};
