// Servers share no codes, so their messages are searched too. They are never shown: they may quote the prompt.
import { z } from "zod";
import { CallError } from "../../call/errors";
import type { Reply } from "../http/client";
import { errorCodes } from "../http/failures";

const WINDOW_CURE = "Set LLM_CONTEXT_TOKENS to no more than the server's context window, or widen that window.";
const SCHEMA_CURE = "Use a model and a server that support structured output (response_format json_schema).";

export const refused = (): CallError =>
  new CallError("llm-refused", "The model declined the task. Retry the call, or use another model or engine.");

export const filtered = (): CallError =>
  new CallError(
    "llm-content-filter",
    "The server's content filter blocked the request or the reply. Relax the deployment's filter, or use another engine.",
  );

export const tooLong = (): CallError =>
  new CallError("llm-context-exceeded", `The request did not fit the model's context window. ${WINDOW_CURE}`);

export const cutOff = (): CallError =>
  new CallError("llm-cut-off", `The model's reply was cut off at a token limit. ${WINDOW_CURE}`);

export const malformed = (): CallError =>
  new CallError("llm-malformed-reply", `The model's reply is not the JSON that was asked for. ${SCHEMA_CURE}`);

/** Not the word "billing", which some servers put in the 429 of a minute's limit too. */
const NO_CREDIT =
  /insufficient[_ ](quota|balance|credits)|exceeded_current_quota|billing_(hard_limit_reached|not_active)|credit[_ ]balance/i;
/** OpenAI's 429 for one request of more tokens than the account may use in a minute. */
const OVER_A_MINUTES_TOKENS = /Request too large for/;
const FILTERED = /content_filter|content_policy_violation|ResponsibleAIPolicyViolation/;
const TOO_LONG = /context[_ ](length|size|window)|maximum model length/i;

/** For an error that has a name and no number. Any other is taken for a passing fault. */
const STATUS_BY_NAME: [RegExp, number][] = [
  [NO_CREDIT, 402],
  [/rate_limit/, 429],
  [FILTERED, 400],
  [TOO_LONG, 400],
  [/invalid_request/, 400],
];

const choicesSchema = z.array(z.object({ finish_reason: z.string().nullish(), error: z.unknown().optional() }));

/** The error of a reply that says 200. It stands in place of the choices, or in the first. */
function errorUnderSuccess(json: unknown): unknown {
  const { error, choices } = Object(json) as Record<string, unknown>;
  const first = choicesSchema.safeParse(choices).data?.[0];
  return error || first?.error || first?.finish_reason === "error";
}

function statusOfError(error: unknown): number {
  const code = Number((Object(error) as { code?: unknown }).code);
  if (code >= 400 && code < 600) return code;
  return STATUS_BY_NAME.find(([name]) => name.test(JSON.stringify(error)))?.[1] ?? 502;
}

/** The status that a reply means: a gateway may send 200 before its model fails, and no wait mends some 429s. */
export function meantStatus({ status, json }: Reply): number {
  const late = status < 300 && errorUnderSuccess(json);
  const meant = late ? statusOfError(late) : status;
  if (meant !== 429) return meant;
  const said = JSON.stringify(late || (json ?? ""));
  return NO_CREDIT.test(said) ? 402 : OVER_A_MINUTES_TOKENS.test(said) ? 413 : 429;
}

/** The statuses that `rejection` words better than the client does. */
export const REJECTIONS = [400, 402, 404, 413, 422];

export function rejection({ status, json }: Reply): CallError {
  const said = JSON.stringify(json ?? "");
  const codes = errorCodes(json).slice(0, 4).join(", ");
  const named = codes && ` (${codes})`;
  const rejected = (message: string): CallError => new CallError("llm-rejected", `The LLM server ${message}`);

  if (status === 402 || NO_CREDIT.test(said)) {
    return rejected(`says that the account has no credit left${named}. Check its billing, then retry the call.`);
  }
  if (OVER_A_MINUTES_TOKENS.test(said)) {
    return rejected(
      "allows fewer tokens a minute than one request has. Lower LLM_CONTEXT_TOKENS, or raise that limit.",
    );
  }
  if (status === 404) {
    return new CallError("llm-not-found", `The LLM server answered 404${named}. Check LLM_MODEL and LLM_ENDPOINT.`);
  }
  if (FILTERED.test(said)) return filtered();
  if (status === 413 || TOO_LONG.test(said)) return tooLong();
  return rejected(`answered ${status}${named}. Check LLM_MODEL. ${SCHEMA_CURE}`);
}
