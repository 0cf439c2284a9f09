import { z } from "zod";
import { secureUrlSchema } from "./endpoint";

export const notifySettings = {
  NOTIFY_QUEUE: z
    .string()
    .regex(/^(?!uploads(-poison)?$)(?=.{3,63}$)[a-z\d]+(-[a-z\d]+)*$/, "Expected a queue's name, such as finished")
    .optional()
    .describe("A queue in the storage account that is told of each finished call."),
  NOTIFY_WEBHOOK_URL: secureUrlSchema.optional().describe("An address that is told of each finished call."),
  NOTIFY_WEBHOOK_SECRET: z
    .string()
    .regex(/^(whsec_)?[A-Za-z\d+/]{16,}={0,2}$/, "Expected a key in base64, with or without whsec_ before it")
    .optional()
    .describe("Signs the webhook's requests, as Standard Webhooks describes."),
};
