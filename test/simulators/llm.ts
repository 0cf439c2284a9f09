import type { Clock } from "../../shared/clock";
import { type SimulatedReply, type SimulatedRequest, type SimulatedServer, startServer } from "./server";

interface JsonSchema {
  type: string;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: boolean;
  items?: JsonSchema;
  enum?: string[];
}

/** A request as the model sees it. */
export interface Asked {
  name: string;
  instructions: string;
  /** Lines of the transcript, unless this request combines findings. */
  lines: { number: number; speaker: string; text: string }[];
  /** The findings to combine. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each test knows what it asked for
  findings: any[];
}

export interface LlmOptions {
  clock: Clock;
  /** Azure's routes and credentials, in place of a local server's. */
  azure?: boolean;
  key?: string;
  token?: string;
  contextTokens?: number;
  /** llama.cpp and vLLM refuse a prompt that is too long; Ollama cuts it. */
  overflow?: "refuse" | "cut";
  /** Answers as Mistral's reasoning models do, with a list of thinking and text parts. */
  inParts?: boolean;
  /** Plays the model. Findings that it leaves out are filled in from the schema. */
  model?(asked: Asked): object | undefined | Promise<object | undefined>;
}

export interface LlmSimulator extends SimulatedServer {
  settings: Record<string, string | undefined>;
  /** The requests that reached the model, and so were paid for. */
  asked: Asked[];
}

const MODEL = "simulated-model";
const STRICT_KEYWORDS = ["type", "properties", "required", "additionalProperties", "items", "enum", "description"];

const failure = (status: number, code: string, message: string): SimulatedReply => ({
  status,
  json: { error: { code, message } },
});

/** A reply of one choice. */
export const completion = (message: object, finishReason = "stop", promptTokens?: number): SimulatedReply => ({
  status: 200,
  json: {
    object: "chat.completion",
    choices: [{ index: 0, finish_reason: finishReason, message: { role: "assistant", refusal: null, ...message } }],
    usage: { prompt_tokens: promptTokens },
  },
});

/** OpenAI's answer to every request of an account without credit. */
export const NO_CREDIT: SimulatedReply = {
  status: 429,
  json: { error: { message: "PRIVATE", type: "insufficient_quota", param: null, code: "insufficient_quota" } },
};

/** OpenRouter sends its status before the model has answered, so a later failure has its code in the body. */
export const lateError = (code: number | string, message = "PRIVATE"): SimulatedReply => ({
  status: 200,
  json: { error: { code, message } },
});

const partsOf = (content: string) => [
  { type: "thinking", thinking: [{ type: "text", text: "It asks for {JSON}." }] },
  { type: "text", text: content.slice(0, 9) },
  { type: "reference", reference_ids: [1] },
  { type: "text", text: content.slice(9) },
];

/** The subset of JSON Schema that Azure OpenAI's strict mode takes. */
function isStrict(schema: JsonSchema): boolean {
  if (Object.keys(schema).some((keyword) => !STRICT_KEYWORDS.includes(keyword))) return false;
  if (schema.items) return isStrict(schema.items);
  if (schema.type !== "object") return true;
  const fields = Object.entries(schema.properties ?? {});
  return (
    schema.additionalProperties === false &&
    fields.every(([name, field]) => schema.required?.includes(name) && isStrict(field))
  );
}

/** A value that fits the schema and cites `line`. */
function fill(schema: JsonSchema, line: number): unknown {
  if (schema.enum) return schema.enum[0];
  if (schema.items) return [fill(schema.items, line)];
  if (schema.properties) {
    return Object.fromEntries(Object.entries(schema.properties).map(([name, field]) => [name, fill(field, line)]));
  }
  return { string: "A simulated finding.", number: line, boolean: true }[schema.type];
}

function readRows(name: string, instructions: string, data: string): Asked {
  const rows = name === "check" ? [] : data.split("\n").map((row) => JSON.parse(row));
  const lines = rows.filter(Array.isArray).map(([number, speaker, text]) => ({ number, speaker, text }));
  return { name, instructions, lines, findings: rows.filter((row) => !Array.isArray(row)) };
}

/** The protocol of chat completions with structured output. There is no model behind it: it understands nothing. */
export async function startLlm(options: LlmOptions): Promise<LlmSimulator> {
  const { clock, azure, key, token, contextTokens = 4096 } = options;
  const asked: Asked[] = [];

  function wrongAddress({ method, url, json }: SimulatedRequest) {
    const deployment = azure && /^\/openai\/deployments\/([^/]+)\/chat\/completions$/.exec(url.pathname)?.[1];
    const isRoute = deployment
      ? url.searchParams.has("api-version")
      : url.pathname === `${azure ? "/openai" : ""}/v1/chat/completions`;
    if (method !== "POST" || !isRoute) return failure(404, "404", "Resource not found");
    if ((deployment || json.model) === MODEL) return undefined;
    return failure(404, azure ? "DeploymentNotFound" : "model_not_found", "There is no such model.");
  }

  async function complete({ json }: SimulatedRequest) {
    const { name, strict, schema } = json.response_format.json_schema;
    if (!strict || !isStrict(schema)) return failure(400, "invalid_json_schema", "Invalid schema for response_format.");

    const [instructions, data] = json.messages.map(({ content }: { content: string }) => content);
    const tokens = Math.ceil(Buffer.byteLength(instructions + data) / 3);
    if (tokens > contextTokens && options.overflow !== "cut") {
      return failure(400, "context_length_exceeded", `This model's maximum context length is ${contextTokens} tokens.`);
    }

    const request = readRows(name, instructions, data);
    asked.push(request);
    const filled = fill(schema, request.lines[0]?.number ?? 1) as { findings?: object };
    const reply = {
      ...filled,
      findings: filled.findings && { ...filled.findings, ...(await options.model?.(request)) },
    };
    const content = options.inParts ? partsOf(JSON.stringify(reply)) : JSON.stringify(reply);
    return completion({ content }, "stop", Math.min(tokens, contextTokens));
  }

  const server = await startServer({
    clock,
    ...(azure ? { key, token, keyHeader: "api-key" } : { token: key }),
    handle: (request) => wrongAddress(request) ?? complete(request),
  });
  const endpoint = `${server.url}${azure ? "/openai" : ""}/v1`;
  return { ...server, asked, settings: { LLM_ENDPOINT: endpoint, LLM_MODEL: MODEL, LLM_KEY: key } };
}
