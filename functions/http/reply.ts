import type { HttpRequest, HttpResponseInit } from "@azure/functions";
import type { Services } from "../../shared/services";
import type { HttpTrigger } from "../durable/trigger";
import { problemFor } from "./problem";

/** No cache keeps a reply, and no browser takes one for a page unless it says that it is one. */
const SAFE_HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** A route's answer, or the problem that it ran into. */
export async function reply(route: HttpTrigger, services: Services, request: HttpRequest): Promise<HttpResponseInit> {
  let response: HttpResponseInit;
  try {
    response = await route.respond(services, request);
  } catch (error) {
    response = problemFor(error, route.name, services.log);
  }
  return { ...response, headers: { ...SAFE_HEADERS, ...(response.headers as Record<string, string> | undefined) } };
}
