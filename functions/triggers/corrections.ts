import { correctionRequestSchema } from "../../shared/call/correction";
import { correctCall, markChecked } from "../../shared/pipeline/correct";
import type { HttpTrigger } from "../durable/trigger";
import { accepted } from "../http/accepted";
import { checked, idOf, jsonBodyOf } from "../http/request";

export const postCorrection: HttpTrigger = {
  name: "postCorrection",
  method: "POST",
  route: "calls/{id}/corrections",
  async respond(services, request) {
    await correctCall(services, idOf(request), checked(correctionRequestSchema, await jsonBodyOf(request)));
    return accepted(request, "calls", idOf(request));
  },
};

const checkMark = (name: string, method: "PUT" | "DELETE"): HttpTrigger => ({
  name,
  method,
  route: "calls/{id}/checked",
  async respond(services, request) {
    await markChecked(services, idOf(request), method === "PUT");
    return { status: 204 };
  },
});

export const putChecked = checkMark("putChecked", "PUT");
export const deleteChecked = checkMark("deleteChecked", "DELETE");
