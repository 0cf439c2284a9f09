import { parseJson } from "../../shared/call/json";
import { checkFileSize } from "../../shared/call/limits";
import { parseSidecar } from "../../shared/call/sidecar";
import { receive } from "../../shared/pipeline/admit";
import { deleteCall } from "../../shared/pipeline/delete";
import { findCall } from "../../shared/pipeline/lookup";
import { retryCall } from "../../shared/pipeline/retry";
import type { HttpTrigger } from "../durable/trigger";
import { accepted } from "../http/accepted";
import { bodyOf, idOf, queryOf, uploadQuerySchema } from "../http/request";

/** A body sent in chunks has no length to check beforehand. */
async function* withinLimit(body: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of body) {
    checkFileSize((size += chunk.length));
    yield chunk;
  }
}

export const postCall: HttpTrigger = {
  name: "postCall",
  method: "POST",
  route: "calls",
  async respond(services, request) {
    const { name, ...query } = queryOf(request, uploadQuerySchema);
    checkFileSize(Number(request.headers.get("content-length")));
    const given = Object.entries(query).map(([key, json]) => [key, parseJson(json, `The query's "${key}"`)] as const);
    const sidecar = given.length ? parseSidecar(Object.fromEntries(given), "the request") : undefined;
    const { id } = await receive(services, { name, content: withinLimit(bodyOf(request)), sidecar });
    return accepted(request, "calls", id);
  },
};

export const postRetry: HttpTrigger = {
  name: "postRetry",
  method: "POST",
  route: "calls/{id}/retry",
  async respond(services, request) {
    const { id } = await findCall(services, idOf(request));
    await retryCall(services, id);
    return accepted(request, "calls", id);
  },
};

export const removeCall: HttpTrigger = {
  name: "deleteCall",
  method: "DELETE",
  route: "calls/{id}",
  async respond(services, request) {
    await deleteCall(services, idOf(request));
    return { status: 204 };
  },
};
