import type { AccessToken } from "@azure/core-auth";
import type { HttpMethods, PipelineResponse } from "@azure/core-rest-pipeline";
import type { z } from "zod";
import { MINUTE_MS, SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import { isLoopback } from "../../settings/endpoint";
import { jsonBody, type Upload } from "./body";
import { notInRegion, noToken, passingFailure, refusal, unexpectedReply } from "./failures";
import { rateLimit } from "./limits";
import type { Service } from "./service";
import { watchThrottling } from "./throttling";
import { exchange, isPassingStatus } from "./transport";

export interface RequestOptions {
  /** Added to the target's own query. */
  query?: Record<string, string | number | undefined>;
  headers?: Record<string, string>;
  json?: unknown;
  /** A stream, or a form from `multipartBody`. */
  body?: Upload;
  /** Statuses to return as replies, besides 2xx. */
  accept?: number[];
  /** The status to go by, where a service says one thing in its status and another in its body. */
  meantStatus?: (reply: Reply) => number;
  /** Whether sending it twice does no harm. By default, true of GET, PUT and DELETE. */
  idempotent?: boolean;
  /** For the whole exchange, the reply's body included. By default 60. */
  timeoutSeconds?: number;
}

export interface Reply {
  status: number;
  header(name: string): string | undefined;
  retryAfterSeconds?: number;
  /** The body, unchecked. Undefined unless it is JSON. */
  json: unknown;
  /** The body, or a `CallError` that names the field which does not fit. */
  parse<T>(schema: z.ZodType<T>): T;
}

/**
 * Both methods throw `NotReady` when they must slow down, a `CallError` when the service refuses or
 * has throttled for too long, and an error with a `code` when the network or the service fails.
 */
export interface ServiceClient {
  /** `target` is a path below the endpoint, or a link that the service gave to its own origin. */
  send(method: HttpMethods, target: string, options?: RequestOptions): Promise<Reply>;
  /** Fetches a link that carries its own authority, such as a SAS. No credential goes with it. */
  download(link: string, options?: Pick<RequestOptions, "accept" | "timeoutSeconds">): Promise<Reply>;
}

const TOKEN_MARGIN_MS = 2 * MINUTE_MS;
const MOST_REDIRECTS = 5;
const LONGEST_RETRY_AFTER_SECONDS = 3600;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    return undefined;
  }
}

/** `Retry-After` is a number of seconds or a date. */
function readRetryAfter(header: string | undefined, nowMs: number): number | undefined {
  if (!header) return undefined;
  const seconds = Number.isNaN(Number(header)) ? (Date.parse(header) - nowMs) / SECOND_MS : Number(header);
  return seconds > 0 ? Math.min(seconds, LONGEST_RETRY_AFTER_SECONDS) : undefined;
}

/** Azure's AI services name their region in every reply. */
export const regionOf = (reply: Reply): string | undefined =>
  /^[\w ]{1,40}$/.exec(reply.header("x-ms-region") ?? "")?.[0];

/** Azure has no code of its own for this, so its message is searched. */
const lacksFeature = ({ status, json }: Reply): boolean =>
  [400, 403, 404].includes(status) &&
  /(not |un)(supported|available) (in|for) [\w ]{0,30}region|region is not supported/i.test(JSON.stringify(json ?? ""));

/** Gives the headers that prove who is calling. The pipeline's bearer policy refuses plain http, even on loopback. */
function authorizer({ credential, clock }: Platform, service: Service): () => Promise<Record<string, string>> {
  const { key, scope } = service;
  if (key) return () => Promise.resolve({ [key.header]: key.value });
  if (!scope) return () => Promise.resolve({});

  let token: AccessToken | null = null;
  let asking: Promise<AccessToken | null> | undefined;
  return async () => {
    if (!token || token.expiresOnTimestamp - TOKEN_MARGIN_MS <= clock.now()) {
      asking ??= credential.getToken(scope).catch(() => null);
      token = await asking;
      asking = undefined;
    }
    if (!token) throw noToken(service);
    return { Authorization: `Bearer ${token.token}` };
  };
}

/** Build one for each service and keep it: it holds the token and this worker's share of the rate. */
export function serviceClient(platform: Platform, service: Service): ServiceClient {
  const { clock } = platform;
  const home = new URL(service.endpoint);
  const authorize = authorizer(platform, service);
  const beforeAttempt = service.rate && rateLimit(platform, service.id, service.rate);
  const throttling = watchThrottling(platform, service);

  function toReply({ status, headers, bodyAsText }: PipelineResponse): Reply {
    const json = parseJson(bodyAsText ?? "");
    return {
      status,
      json,
      header: (name) => headers.get(name),
      retryAfterSeconds: readRetryAfter(headers.get("retry-after"), clock.now()),
      parse(schema) {
        const parsed = schema.safeParse(json);
        if (parsed.success) return parsed.data;
        const field = parsed.error.issues[0]?.path.join(".");
        throw unexpectedReply(service, field ? `has no valid "${field}"` : "is not the JSON expected");
      },
    };
  }

  async function settle(kind: string, reply: Reply, accept: number[], refuse: () => Error): Promise<Reply> {
    // An overloaded service may mix its refusals with faults.
    if (reply.status !== 429 && !isPassingStatus(reply.status)) await throttling.served(kind);
    if (reply.status < 300 || accept.includes(reply.status)) return reply;
    if (reply.status === 429) throw await throttling.refused(kind, reply.retryAfterSeconds);
    throw isPassingStatus(reply.status) ? passingFailure(service, `Http${reply.status}`) : refuse();
  }

  function ownUrl(target: string, query: RequestOptions["query"] = {}): URL {
    const address = target.startsWith("/") ? service.endpoint + target : target;
    const url = URL.canParse(address) ? new URL(address) : undefined;
    if (url?.origin !== home.origin) throw unexpectedReply(service, "links to another host, which gets no credentials");
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    // Not every server reads "+" as a space.
    url.search = url.search.replaceAll("+", "%20");
    return url;
  }

  function downloadUrl(link: string, base: URL): URL {
    const url = URL.canParse(link, base.href) ? new URL(link, base) : undefined;
    const allLocal = url?.protocol === "http:" && isLoopback(url.hostname) && isLoopback(home.hostname);
    if (url?.protocol === "https:" || allLocal) return url;
    throw unexpectedReply(service, "holds a link that is not https");
  }

  return {
    async send(method, target, options = {}) {
      const { query, json, accept = [], timeoutSeconds = 60 } = options;
      const response = await exchange(service, {
        method,
        url: ownUrl(target, query),
        headers: { ...options.headers, ...(await authorize()) },
        body: json === undefined ? options.body : jsonBody(json),
        idempotent: options.idempotent ?? ["GET", "PUT", "DELETE"].includes(method),
        timeoutSeconds,
        beforeAttempt,
      });
      const reply = toReply(response);
      reply.status = options.meantStatus?.(reply) ?? reply.status;
      if (service.scope && lacksFeature(reply)) throw notInRegion(service, regionOf(reply));
      return settle(method, reply, accept, () => refusal(service, reply.status, reply.json));
    },

    async download(link, { accept = [], timeoutSeconds = 120 } = {}) {
      let url = downloadUrl(link, home);
      for (let redirects = 0; ; redirects++) {
        const reply = toReply(
          await exchange(service, { method: "GET", url, headers: {}, idempotent: true, timeoutSeconds }),
        );
        const location = reply.status >= 300 && reply.status < 400 ? reply.header("location") : undefined;
        if (!location || redirects === MOST_REDIRECTS) {
          // A refused link has most likely expired, and the next attempt asks the service for a new one.
          return settle("download", reply, accept, () => passingFailure(service, `Download${reply.status}`));
        }
        url = downloadUrl(location, url);
      }
    },
  };
}
