import { app, type InvocationContext } from "@azure/functions";
import * as df from "durable-functions";
import { describeError } from "../../shared/log";
import type { AppServices, Services } from "../../shared/services";
import { reply } from "../http/reply";
import type { Attempter } from "../threads";
import type { Activity } from "./activity";
import { orchestrationsOf } from "./client";
import { type Orchestration, Run } from "./run";
import type { HttpTrigger, QueueTrigger, TimerTrigger } from "./trigger";

export type AppFunction =
  Orchestration<never, unknown> | Activity<never, unknown> | HttpTrigger | TimerTrigger | QueueTrigger;

/** Hands one function to the Functions runtime, with the services that it works on. */
export function register(definition: AppFunction, appServices: AppServices, attempt: Attempter): void {
  const { name } = definition;
  const extraInputs = [df.input.durableClient()];
  const servicesIn = (context: InvocationContext): Services => ({
    ...appServices,
    orchestrations: orchestrationsOf(() => df.getClient(context)),
  });

  /** The runtime logs what a function throws, and an error's own message may quote a name or a link. */
  async function scrubbed(work: Promise<void>): Promise<void> {
    const fault = await work.then(() => undefined, describeError);
    if (!fault) return;
    appServices.log("error", "trigger.faulted", { trigger: name, ...fault });
    throw new Error(fault.error);
  }

  if ("story" in definition) {
    df.app.orchestration(name, function* (context) {
      return yield* definition.story(new Run(context.df), context.df.getInput());
    });
  } else if ("handler" in definition) {
    df.app.activity(name, {
      extraInputs,
      handler: (input: unknown, context) => attempt(definition, servicesIn(context), input as object),
    });
  } else if ("respond" in definition) {
    app.http(name, {
      methods: [definition.method],
      route: definition.route,
      authLevel: definition.anonymous ? "anonymous" : "function",
      extraInputs,
      handler: (request, context) => reply(definition, servicesIn(context), request, context.invocationId),
    });
  } else if ("tick" in definition) {
    app.timer(name, {
      schedule: definition.schedule,
      extraInputs,
      handler: (_timer, context) => scrubbed(definition.tick(servicesIn(context))),
    });
  } else {
    app.storageQueue(name, {
      queueName: definition.queue,
      connection: "AzureWebJobsStorage",
      extraInputs,
      handler: (message, context) => scrubbed(definition.receive(servicesIn(context), message)),
    });
  }
}
