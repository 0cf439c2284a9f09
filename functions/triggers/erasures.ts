import { erasureRequestSchema } from "../../shared/call/erasure";
import { startErasure, viewErasure } from "../../shared/pipeline/erasure";
import type { HttpTrigger } from "../durable/trigger";
import { accepted } from "../http/accepted";
import { checked, idOf, jsonBodyOf } from "../http/request";

export const postErasure: HttpTrigger = {
  name: "postErasure",
  method: "POST",
  route: "erasures",
  async respond(services, request) {
    const erasure = checked(erasureRequestSchema, await jsonBodyOf(request));
    return accepted(request, "erasures", await startErasure(services, erasure));
  },
};

export const getErasure: HttpTrigger = {
  name: "getErasure",
  method: "GET",
  route: "erasures/{id}",
  respond: async (services, request) => ({ jsonBody: await viewErasure(services, idOf(request)) }),
};
