import { z } from "zod";
import type { Platform } from "../../platform";
import { serviceClient } from "../http/client";
import { cutOff, filtered, malformed, meantStatus, refused, rejection, REJECTIONS, tooLong } from "./errors";
import type { LlmServer } from "./server";

export interface Prompt<T> {
  /** Names the schema. */
  name: string;
  /** Ours and the operator's. Nothing that was said in a call goes here. */
  instructions: string;
  data: string;
  /** Strict mode takes required fields only, and Azure OpenAI no bounds: check those with `refine`. */
  schema: z.ZodType<T>;
}

export type Chat = <T>(prompt: Prompt<T>) => Promise<T>;

/** Reasoning models may give a list of parts, of which the thinking is no part of the answer. */
const contentSchema = z.union([z.string(), z.array(z.object({ type: z.string(), text: z.string().nullish() }))]);

const completionSchema = z.object({
  choices: z.tuple(
    [
      z.object({
        finish_reason: z.string().nullish(),
        message: z.object({ content: contentSchema.nullish(), refusal: z.string().nullish() }).nullish(),
      }),
    ],
    z.unknown(),
  ),
  usage: z.object({ prompt_tokens: z.number().nullish() }).nullish(),
});
type Completion = z.infer<typeof completionSchema>;

/** No window is smaller. A lower count comes from a server that leaves cached tokens out, or does not count. */
const SMALLEST_WINDOW_TOKENS = 1000;

/** Ollama drops what does not fit and answers all the same. A word is at least one token, which gives it away. */
function readOnlyPart({ usage }: Completion, prompt: string): boolean {
  const tokens = usage?.prompt_tokens ?? 0;
  return tokens >= SMALLEST_WINDOW_TOKENS && tokens < prompt.split(/\s+/).length;
}

function finishedContent({ choices: [{ finish_reason, message }] }: Completion): string {
  const content = message?.content ?? "";
  const parts = typeof content === "string" ? [{ type: "text", text: content }] : content;
  if (finish_reason === "content_filter") throw filtered();
  if (message?.refusal || parts.some(({ type }) => type === "refusal")) throw refused();
  if (finish_reason === "length" || finish_reason === "model_length") throw cutOff();
  return parts.map(({ type, text }) => (type === "text" ? text : "")).join("");
}

/** Where the server does not enforce the schema, models think aloud first or fence their JSON. */
function readJson(content: string): unknown {
  const afterThinking = content.replace(/^\s*<think>.*?<\/think>/s, "").trim();
  try {
    return JSON.parse(afterThinking.replace(/^```(json)?|```$/g, ""));
  } catch {
    throw malformed();
  }
}

/**
 * The body has only what every server takes. Reasoning models refuse `temperature` and `max_tokens`,
 * and older servers do not know `max_completion_tokens`.
 */
export function requestBody({ name, instructions, data, schema }: Prompt<unknown>, model: string): object {
  const { $schema, ...jsonSchema } = z.toJSONSchema(schema);
  return {
    model,
    messages: [
      { role: "system", content: instructions },
      { role: "user", content: data },
    ],
    response_format: { type: "json_schema", json_schema: { name, strict: true, schema: jsonSchema } },
  };
}

/** One chat completion. It returns a whole reply that fits the schema, or throws. */
export function chatWith(platform: Platform, server: LlmServer): Chat {
  const client = serviceClient(platform, server.service);

  return async (prompt) => {
    const reply = await client.send("POST", server.path, {
      json: requestBody(prompt, server.model),
      accept: REJECTIONS,
      meantStatus,
      timeoutSeconds: platform.settings.LLM_TIMEOUT_SECONDS,
    });
    if (reply.status >= 400) throw rejection(reply);

    const completion = reply.parse(completionSchema);
    if (readOnlyPart(completion, `${prompt.instructions} ${prompt.data}`)) throw tooLong();
    const parsed = prompt.schema.safeParse(readJson(finishedContent(completion)));
    if (!parsed.success) throw malformed();
    return parsed.data;
  };
}
