import type { BlobClient } from "@azure/storage-blob";
import type { HttpResponseInit } from "@azure/functions";
import { CallError } from "../../shared/call/errors";
import { isUnfinished } from "../../shared/call/record";
import { findCall } from "../../shared/pipeline/lookup";
import type { Services } from "../../shared/services";
import { audioBlob, resultBlob } from "../../shared/storage/results";
import { unlessMissing } from "../../shared/storage/status";
import type { HttpTrigger } from "../durable/trigger";
import { idOf } from "../http/request";

export const getCall: HttpTrigger = {
  name: "getCall",
  method: "GET",
  route: "calls/{id}",
  async respond(services, request) {
    const { id, status, stage, createdAt, updatedAt, kind, error } = await findCall(services, idOf(request));
    return { jsonBody: { id, status, stage, createdAt, updatedAt, kind, error } };
  },
};

async function published(
  services: Services,
  id: string,
  blob: BlobClient,
  absent: CallError,
): Promise<HttpResponseInit> {
  if (isUnfinished(await findCall(services, id))) {
    throw new CallError(
      "not-finished",
      "The call is still being processed. Ask again when its status says that it has ended.",
    );
  }
  const reply = await unlessMissing(blob.download());
  if (!reply) throw absent;
  return {
    headers: { "Content-Type": reply.contentType ?? "" },
    body: reply.readableStreamBody as AsyncIterable<Uint8Array>,
  };
}

export const getResult: HttpTrigger = {
  name: "getResult",
  method: "GET",
  route: "calls/{id}/result",
  respond: async (services, request) =>
    published(
      services,
      idOf(request),
      resultBlob(services.account, idOf(request)),
      new CallError("expired", "The result has been removed, as its time of retention is over."),
    ),
};

export const getAudio: HttpTrigger = {
  name: "getAudio",
  method: "GET",
  route: "calls/{id}/audio",
  respond: async (services, request) =>
    published(
      services,
      idOf(request),
      audioBlob(services.account, idOf(request)),
      new CallError("not-found", "The call has no redacted audio. Its result says why."),
    ),
};
