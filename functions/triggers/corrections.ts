import { correctionRequestSchema } from "../../shared/call/correction";
import { correctCall, markChecked } from "../../shared/pipeline/correct";
import { findCall } from "../../shared/pipeline/lookup";
import type { HttpTrigger } from "../durable/trigger";
import { accepted } from "../http/accepted";
import { checked, idOf, jsonBodyOf } from "../http/request";

export const postCorrection: HttpTrigger = {
  name: "postCorrection",
  method: "POST",
  route: "calls/{id}/corrections",
  async respond(services, request) {
    const correction = checked(correctionRequestSchema, await jsonBodyOf(request));
    const { id } = await findCall(services, idOf(request));
    await correctCall(services, id, correction);
    return accepted(request, "calls", id);
  },
};

const checkMark = (name: string, method: "PUT" | "DELETE"): HttpTrigger => ({
  name,
  method,
  route: "calls/{id}/checked",
  async respond(services, request) {
    await markChecked(services, (await findCall(services, idOf(request))).id, method === "PUT");
    return { status: 204 };
  },
});

export const putChecked = checkMark("putChecked", "PUT");
export const deleteChecked = checkMark("deleteChecked", "DELETE");
