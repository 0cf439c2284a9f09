import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { SECOND_MS } from "../../shared/clock";
import { PROJECT_ROOT } from "./project-root";

const timeSpanMs = z
  .string()
  .regex(/^\d\d:\d\d:\d\d(\.\d+)?$/)
  .transform((text) => text.split(":").reduce((total, part) => total * 60 + Number(part), 0) * SECOND_MS);

const schema = z.object({
  extensions: z.object({
    durableTask: z.object({
      hubName: z.string(),
      defaultVersion: z.string(),
      maxConcurrentActivityFunctions: z.number(),
    }),
    queues: z.object({
      batchSize: z.number().default(16),
      maxDequeueCount: z.number(),
      maxPollingInterval: timeSpanMs,
      visibilityTimeout: timeSpanMs,
    }),
    http: z.object({ routePrefix: z.string().default("api") }).prefault({}),
  }),
});

/** The settings of host.json that the embedded host honours. */
export const hostJson = schema.parse(JSON.parse(readFileSync(join(PROJECT_ROOT, "host.json"), "utf8"))).extensions;
