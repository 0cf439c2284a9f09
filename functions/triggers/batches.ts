import { batchRequestSchema } from "../../shared/call/batch";
import { parseSidecar } from "../../shared/call/sidecar";
import { startBatch, viewBatch } from "../../shared/pipeline/batch";
import type { HttpTrigger } from "../durable/trigger";
import { accepted } from "../http/accepted";
import { checked, idOf, jsonBodyOf } from "../http/request";

export const postBatch: HttpTrigger = {
  name: "postBatch",
  method: "POST",
  route: "batches",
  async respond(services, request) {
    const batch = checked(batchRequestSchema, await jsonBodyOf(request));
    const { options } = parseSidecar({ options: batch.options }, "the request");
    return accepted(request, "batches", await startBatch(services, { ...batch, options }));
  },
};

export const getBatch: HttpTrigger = {
  name: "getBatch",
  method: "GET",
  route: "batches/{id}",
  respond: async (services, request) => ({ jsonBody: await viewBatch(services, idOf(request)) }),
};
