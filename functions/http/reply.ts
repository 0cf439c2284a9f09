import type { HttpRequest, HttpResponseInit } from "@azure/functions";
import type { Services } from "../../shared/services";
import type { HttpTrigger } from "../durable/trigger";
import { problemFor } from "./problem";
import { beginStream, takeConnection } from "./streaming";

/** No cache keeps a reply, and no browser takes one for a page unless it says that it is one. */
const SAFE_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

const isStream = (body: unknown): body is AsyncIterable<Uint8Array> => Symbol.asyncIterator in Object(body);

/** A route's answer, or the problem that it ran into. */
export async function reply(
  route: HttpTrigger,
  services: Services,
  request: HttpRequest,
  invocationId: string,
): Promise<HttpResponseInit> {
  const outlet = { trigger: route.name, log: services.log, connection: takeConnection(invocationId) };
  let response: HttpResponseInit;
  try {
    response = await route.respond(services, request);
    if (isStream(response.body)) response.body = await beginStream(response.body, outlet);
  } catch (error) {
    response = problemFor(error, route.name, services.log);
  }
  return { ...response, headers: { ...SAFE_HEADERS, ...(response.headers as Record<string, string> | undefined) } };
}
