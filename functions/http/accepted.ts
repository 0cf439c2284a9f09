import type { HttpRequest, HttpResponseInit } from "@azure/functions";
import { z } from "zod";

export const acceptedSchema = z.object({ id: z.string() });

/** 202, with the address that reports progress. The request's query stays behind, as it may hold the key. */
export function accepted(
  request: HttpRequest,
  collection: "calls" | "batches" | "adoptions" | "erasures",
  id: string,
): HttpResponseInit {
  return {
    status: 202,
    headers: { Location: new URL(`/api/${collection}/${id}`, request.url).href },
    jsonBody: { id },
  };
}
