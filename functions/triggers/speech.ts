import { adoptionRequestSchema } from "../../shared/call/adoption";
import { hintDispatcher, mendDispatcher } from "../../shared/engines/speech/batch/summon";
import { isSigned, mayEndAJob } from "../../shared/engines/speech/webhook";
import { startAdoption, viewAdoption } from "../../shared/pipeline/adopt";
import type { HttpTrigger, TimerTrigger } from "../durable/trigger";
import { accepted } from "../http/accepted";
import { problem } from "../http/problem";
import { checked, idOf, jsonBodyOf, smallBodyOf } from "../http/request";

/** Its signature stands in for the function key. Nothing in a callback is believed: it only wakes the dispatcher. */
export const speechWebhook: HttpTrigger = {
  name: "speechWebhook",
  method: "POST",
  route: "speech/webhook",
  anonymous: true,
  async respond(services, request) {
    const secret = services.settings.SPEECH_WEBHOOK_SECRET;
    if (!secret)
      return problem(
        403,
        "forbidden",
        "The webhook is off. Set SPEECH_WEBHOOK_SECRET, and register it with that secret.",
      );

    const challenge = request.query.get("validationToken");
    if (challenge !== null) return { headers: { "Content-Type": "text/plain" }, body: challenge };

    if (!isSigned(await smallBodyOf(request), request.headers.get("x-microsoftspeechservices-signature"), secret)) {
      return problem(401, "bad-signature", "The callback is not signed with SPEECH_WEBHOOK_SECRET.");
    }
    if (mayEndAJob(request.headers.get("x-microsoftspeechservices-event")))
      await hintDispatcher(services, services.orchestrations);
    return { status: 200 };
  },
};

export const mendSpeech: TimerTrigger = {
  name: "mendSpeech",
  schedule: "20 */2 * * * *",
  async tick(services) {
    if (services.settings.SPEECH_ENDPOINT) await mendDispatcher(services, services.orchestrations);
  },
};

export const adoptTimer: TimerTrigger = {
  name: "adopt",
  schedule: "40 */10 * * * *",
  async tick(services) {
    if (services.settings.SPEECH_ADOPT)
      await startAdoption(services, { filter: services.settings.SPEECH_ADOPT_FILTER });
  },
};

export const postAdoption: HttpTrigger = {
  name: "postAdoption",
  method: "POST",
  route: "adoptions",
  async respond(services, request) {
    const adoption = checked(adoptionRequestSchema, await jsonBodyOf(request));
    return accepted(request, "adoptions", await startAdoption(services, adoption));
  },
};

export const getAdoption: HttpTrigger = {
  name: "getAdoption",
  method: "GET",
  route: "adoptions/{id}",
  respond: async (services, request) => ({ jsonBody: await viewAdoption(services, idOf(request)) }),
};
