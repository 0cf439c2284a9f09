import { z } from "zod";
import { CallError } from "../call/errors";
import { type Overrides, parseOverrides } from "../call/options";
import { isTimeZone } from "../call/start";

const overridesInJson = z.string().transform((text, context): Overrides => {
  try {
    return parseOverrides(JSON.parse(text), "this setting");
  } catch (error) {
    context.addIssue(error instanceof CallError ? error.message : "Expected a JSON object");
    return z.NEVER;
  }
});

export const pipelineSettings = {
  AFTERCALL_OPTIONS: overridesInJson.optional().describe("The default options of every call, as JSON."),
  AFTERCALL_TIME_ZONE: z
    .string()
    .refine(isTimeZone, "Expected an IANA time zone, such as Europe/London or America/New_York")
    .default("UTC")
    .describe("Where days begin in reports, and the zone of times that name none. An IANA name: `Europe/London`."),
  AFTERCALL_RETRY_HOURS: z.coerce
    .number()
    .min(0)
    .max(144)
    .default(72)
    .describe("How long the work of a failed or partial call is kept, so that a retry can go on from it."),
  AFTERCALL_RESULT_DAYS: z.coerce
    .number()
    .int()
    .min(0)
    .default(0)
    .describe("Calls are deleted this many days after they arrive. 0 keeps them."),
  AFTERCALL_THROTTLE_MINUTES: z.coerce
    .number()
    .positive()
    .max(1440)
    .default(30)
    .describe("Tasks fail once a service has answered nothing but 429 for this long."),
  AFTERCALL_BATCH_WINDOW: z.coerce
    .number()
    .int()
    .min(1)
    .max(1000)
    .default(250)
    .describe("How many calls of a batch run at once."),
};
