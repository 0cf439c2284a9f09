import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const speechSettings = {
  SPEECH_ENDPOINT: endpointSchema
    .optional()
    .describe("Selects Azure Speech. Without it, speech is recognised on the device."),
  SPEECH_KEY: z.string().optional().describe("Without it, Entra ID."),
  SPEECH_MODE: z
    .enum(["batch", "fast"])
    .optional()
    .describe("Default: `batch`, but `fast` on Azurite, which Azure cannot reach."),
  SPEECH_API_VERSION: z
    .enum(["2025-10-15", "2024-11-15", "v3.2", "v3.1"])
    .default("2025-10-15")
    .describe("`2024-11-15` has no projects, and the `v3` versions have no fast transcription."),
  SPEECH_PROJECT_ID: z
    .guid("Expected the project's id, a GUID")
    .optional()
    .describe("The Speech project that batch jobs are put in, and that transcriptions are adopted from."),
  SPEECH_BATCH_WINDOW_SECONDS: z.coerce
    .number()
    .min(0)
    .max(3600)
    .optional()
    .describe(
      "How long a recording waits for others to share its batch job. Default: 2 to 30, as jobs and quota run out.",
    ),
  SPEECH_POLL_SECONDS: z.coerce
    .number()
    .min(0)
    .max(3600)
    .default(60)
    .describe("The time between two listings of the open batch jobs. Azure asks for 60 or more."),
  SPEECH_DEADLINE_HOURS: z.coerce
    .number()
    .positive()
    .max(30)
    .default(25)
    .describe("How long a batch job may take before its calls fail."),
  SPEECH_MAX_JOBS: z.coerce
    .number()
    .int()
    .min(1)
    .default(200)
    .describe("The most batch jobs open at once. Further recordings wait, and go into larger jobs."),
  SPEECH_WEBHOOK_SECRET: z
    .string()
    .optional()
    .describe("The secret that the webhook was registered with. Callbacks not signed with it are refused."),
  SPEECH_ADOPT: z.stringbool().default(false).describe("Whether a timer adopts the transcriptions that others make."),
  SPEECH_ADOPT_FILTER: z
    .string()
    .optional()
    .describe("Narrows what the timer adopts, in Speech's filter syntax, such as `locale eq 'en-GB'`."),
  SPEECH_MODEL_DIR: z.string().optional().describe("A folder with a larger on-device model."),
};

type Choices = Partial<Record<"SPEECH_API_VERSION" | "SPEECH_MODE" | "SPEECH_PROJECT_ID", string>>;

/** Settings that ask for what the chosen version of the API does not have. */
export function speechConflicts({ SPEECH_API_VERSION: version, SPEECH_MODE, SPEECH_PROJECT_ID }: Choices): string[] {
  if (SPEECH_MODE === "fast" && version?.startsWith("v3")) {
    return [`SPEECH_MODE: API ${version} has no fast transcription. Set it to batch, or unset SPEECH_API_VERSION`];
  }
  if (SPEECH_PROJECT_ID && version === "2024-11-15") {
    return [`SPEECH_PROJECT_ID: API ${version} has no projects. Unset it or SPEECH_API_VERSION`];
  }
  return [];
}
