import { STATUS_CODES } from "node:http";
import { HttpRequest, type HttpRequestInit, HttpResponse, type HttpResponseInit } from "@azure/functions";
import type { AppFunction } from "./functions-core";
import { hostJson } from "./host-json";
import type { Lifetime } from "./lifetime";
import type { Worker } from "./worker";

/** In order of precedence, where several routes fit a path. */
const KINDS = ["literal", "required", "optional", "rest"] as const;

interface Segment {
  kind: (typeof KINDS)[number];
  text: string;
}

export function serveHttp(worker: Worker, lifetime: Lifetime): (request: Request) => Promise<Response> {
  const precedence = (segments: Segment[]) => segments.map(({ kind }) => KINDS.indexOf(kind)).join("");
  const routes = worker
    .triggeredBy("httpTrigger")
    .map((target) => ({ target, segments: segmentsOf(target) }))
    .sort((a, b) => precedence(a.segments).localeCompare(precedence(b.segments)));

  return async (request) => {
    if (lifetime.ended) return problem(503, "The host has stopped.");
    const path = splitPath(new URL(request.url).pathname).map(decode);
    const fitting = routes.flatMap(({ target, segments }) => {
      const params = match(segments, path);
      return params ? [{ target, params, methods: target.trigger.methods?.map((name) => name.toUpperCase()) }] : [];
    });
    if (fitting.length === 0) return problem(404, "No route has this path.");

    const chosen = fitting.find(({ methods }) => methods?.includes(request.method) ?? true);
    if (!chosen) {
      const allow = [...new Set(fitting.flatMap(({ methods }) => methods))].join(", ");
      return problem(405, `This path takes ${allow}.`, { allow });
    }
    // `nativeRequest` is how the library itself passes a streamed body.
    const input = new HttpRequest({ nativeRequest: request, params: chosen.params } as HttpRequestInit);
    try {
      return toResponse(await lifetime.during(() => worker.invoke(chosen.target, input)));
    } catch {
      return problem(500, "The request failed unexpectedly. The log says where.");
    }
  };
}

const splitPath = (path: string) => path.split("/").filter(Boolean);

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function segmentsOf({ name, trigger }: AppFunction): Segment[] {
  return splitPath(`${hostJson.http.routePrefix}/${trigger.route ?? name}`).map((part) => {
    if (!part.includes("{")) return { kind: "literal", text: part.toLowerCase() };
    const [, star, text, mark] = /^\{(\*{0,2})(\w+)(\??)\}$/.exec(part) ?? [];
    if (!text) throw new Error(`The embedded host does not support ${part} in the route of ${name}.`);
    return { kind: star ? "rest" : mark ? "optional" : "required", text };
  });
}

function match(segments: Segment[], path: string[]): Record<string, string> | undefined {
  if (path.length > segments.length && segments.at(-1)?.kind !== "rest") return undefined;
  const params: Record<string, string> = {};
  for (const [index, { kind, text }] of segments.entries()) {
    const value = kind === "rest" ? path.slice(index).join("/") : path[index];
    if (kind === "literal" ? value?.toLowerCase() !== text : kind === "required" && !value) return undefined;
    if (kind !== "literal" && value) params[text] = value;
  }
  return params;
}

function toResponse(result: unknown): Response {
  const reply = result instanceof HttpResponse ? result : new HttpResponse(result as HttpResponseInit | undefined);
  return new Response(reply.body, { status: reply.status, headers: reply.headers });
}

function problem(status: number, detail: string, headers?: Record<string, string>): Response {
  return Response.json(
    { title: STATUS_CODES[status], status, detail },
    { status, headers: { ...headers, "content-type": "application/problem+json" } },
  );
}
