import { z } from "zod";
import { CallError } from "../../call/errors";
import type { Platform } from "../../platform";
import { type Reply, serviceClient } from "../http/client";
import { errorCodes } from "../http/failures";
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

const completionSchema = z.object({
  choices: z.tuple(
    [
      z.object({
        finish_reason: z.string().nullish(),
        message: z.object({ content: z.string().nullish(), refusal: z.string().nullish() }).nullish(),
      }),
    ],
    z.unknown(),
  ),
  usage: z.object({ prompt_tokens: z.number().nullish() }).nullish(),
});
type Completion = z.infer<typeof completionSchema>;

const WINDOW_CURE = "Set LLM_CONTEXT_TOKENS to no more than the server's context window, or widen that window.";
const SCHEMA_CURE = "Use a model and a server that support structured output (response_format json_schema).";

export const refused = (): CallError =>
  new CallError("llm-refused", "The model declined the task. Retry the call, or use another model or engine.");

const filtered = (): CallError =>
  new CallError(
    "llm-content-filter",
    "The server's content filter blocked the request or the reply. Relax the deployment's filter, or use another engine.",
  );

const tooLong = (): CallError =>
  new CallError("llm-context-exceeded", `The request did not fit the model's context window. ${WINDOW_CURE}`);

const malformed = (): CallError =>
  new CallError("llm-malformed-reply", `The model's reply is not the JSON that was asked for. ${SCHEMA_CURE}`);

/** Servers share no codes, so their messages are searched too. They are never shown: they may quote the prompt. */
function rejection({ status, json }: Reply): CallError {
  const said = json === undefined ? "" : JSON.stringify(json);
  const codes = errorCodes(json).slice(0, 4).join(", ");
  const answered = `The LLM server answered ${status}${codes && ` (${codes})`}.`;

  if (status === 404) return new CallError("llm-not-found", `${answered} Check LLM_MODEL and LLM_ENDPOINT.`);
  if (/content_filter|content_policy_violation|ResponsibleAIPolicyViolation/.test(said)) return filtered();
  if (status === 413 || /context[_ ](length|size|window)|maximum model length/i.test(said)) return tooLong();
  const cure = status === 402 ? "Check the account's billing." : `Check LLM_MODEL. ${SCHEMA_CURE}`;
  return new CallError("llm-rejected", `${answered} ${cure}`);
}

/** No window is smaller. A lower count comes from a server that leaves cached tokens out, or does not count. */
const SMALLEST_WINDOW_TOKENS = 1000;

/** Ollama drops what does not fit and answers all the same. A word is at least one token, which gives it away. */
function readOnlyPart({ usage }: Completion, prompt: string): boolean {
  const tokens = usage?.prompt_tokens ?? 0;
  return tokens >= SMALLEST_WINDOW_TOKENS && tokens < prompt.split(/\s+/).length;
}

function finishedContent({ choices: [{ finish_reason, message }] }: Completion): string {
  if (finish_reason === "content_filter") throw filtered();
  if (message?.refusal) throw refused();
  if (finish_reason === "length") {
    throw new CallError("llm-cut-off", `The model's reply was cut off at a token limit. ${WINDOW_CURE}`);
  }
  return message?.content ?? "";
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
      accept: [400, 402, 404, 413, 422],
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
