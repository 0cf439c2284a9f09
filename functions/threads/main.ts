// What a worker thread runs: a call's activities, on services of its own.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { systemClock } from "../../shared/clock";
import type { Orchestrations } from "../../shared/orchestrations";
import { createServices } from "../../shared/services";
import * as callActivities from "../activities/call";
import { type Activity, attempt } from "../durable/activity";
import type { MainSide, Setup, ThreadSide } from "./protocol";
import { link } from "./rpc";

const { settings, transcriberName } = workerData as Setup;
const activities: Activity<never, unknown>[] = Object.values(callActivities);
let clockOffsetMs = 0;

const main = link<MainSide, ThreadSide>(parentPort as MessagePort, {
  attempt(invocation, name, input, nowMs) {
    const activity = activities.find((each) => each.name === name);
    if (!activity) throw new Error(`No activity of a call is named ${name}.`);
    clockOffsetMs = nowMs - systemClock.now();
    return attempt(activity, { ...services, orchestrations: orchestrationsOf(invocation) }, input as never);
  },
});

function orchestrationsOf(invocation: number): Orchestrations {
  return new Proxy({} as Orchestrations, {
    get:
      (_, method: keyof Orchestrations) =>
      (...parameters: unknown[]) =>
        main.call("orchestrate", invocation, method, parameters),
  });
}

const services = createServices({
  settings,
  log: (...entry) => void main.call("log", ...entry),
  clock: { now: () => systemClock.now() + clockOffsetMs },
  credential: { getToken: (scopes) => main.call("getToken", scopes) },
  deviceTranscriber: {
    name: transcriberName,
    transcribe: () => Promise.reject(new Error("Recordings are transcribed on the main thread.")),
  },
});
