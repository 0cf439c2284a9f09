import { STATUS_CODES } from "node:http";
import type { HttpResponseInit } from "@azure/functions";
import { z } from "zod";
import { CallError } from "../../shared/call/errors";
import { describeError, type Log } from "../../shared/log";

/** An RFC 9457 problem, with our `code` beside the standard members. */
export const httpProblemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.string().optional(),
});

export function problem(
  status: number,
  code: string,
  detail: string,
  headers: Record<string, string> = {},
): HttpResponseInit {
  return {
    status,
    headers: { "Content-Type": "application/problem+json", ...headers },
    body: JSON.stringify({ type: "about:blank", title: STATUS_CODES[status], status, code, detail }),
  };
}

const STATUS_OF_CODE: Record<string, number> = {
  "not-found": 404,
  "name-taken": 409,
  "not-correctable": 409,
  "not-finished": 409,
  "not-retryable": 409,
  expired: 410,
  "too-large": 413,
};

export function problemFor(error: unknown, route: string, log: Log): HttpResponseInit {
  if (error instanceof CallError) return problem(STATUS_OF_CODE[error.code] ?? 400, error.code, error.message);
  const described = describeError(error);
  log("error", "trigger.faulted", { trigger: route, ...described });
  return problem(500, "internal-error", `The request failed (${described.error}). It is safe to send it again.`);
}
