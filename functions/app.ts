import { app } from "@azure/functions";
import type { AppServices } from "../shared/services";
import * as announceActivities from "./activities/announce";
import * as batchActivities from "./activities/batch";
import * as callActivities from "./activities/call";
import * as erasureActivities from "./activities/erasure";
import * as speechActivities from "./activities/speech";
import { type AppFunction, register } from "./durable/register";
import * as announceOrchestrations from "./orchestrations/announce";
import * as batchOrchestrations from "./orchestrations/batch";
import * as callOrchestrations from "./orchestrations/call";
import * as erasureOrchestrations from "./orchestrations/erasure";
import * as speechOrchestrations from "./orchestrations/speech";
import { attemptWithThreads } from "./threads";
import * as batchRoutes from "./triggers/batches";
import * as callRoutes from "./triggers/calls";
import * as correctionRoutes from "./triggers/corrections";
import * as descriptionRoutes from "./triggers/descriptions";
import * as erasureRoutes from "./triggers/erasures";
import * as pageRoutes from "./triggers/page";
import * as resultRoutes from "./triggers/results";
import * as reviewRoutes from "./triggers/review";
import * as speechTriggers from "./triggers/speech";
import * as timers from "./triggers/timers";
import * as topicRoutes from "./triggers/topics";
import * as uploads from "./triggers/uploads";

const modules: Record<string, AppFunction>[] = [
  uploads,
  timers,
  callRoutes,
  resultRoutes,
  batchRoutes,
  correctionRoutes,
  erasureRoutes,
  reviewRoutes,
  topicRoutes,
  pageRoutes,
  descriptionRoutes,
  speechTriggers,
  callOrchestrations,
  speechOrchestrations,
  batchOrchestrations,
  erasureOrchestrations,
  announceOrchestrations,
  announceActivities,
  callActivities,
  speechActivities,
  batchActivities,
  erasureActivities,
];

/** Every function of the app. */
export const appFunctions: AppFunction[] = modules.flatMap((module) => Object.values(module));

/** Azure and the embedded host both begin here. */
export function registerApp(services: AppServices): void {
  app.setup({ enableHttpStream: true });
  const attempt = attemptWithThreads(services);
  for (const definition of appFunctions) register(definition, services, attempt);
}
