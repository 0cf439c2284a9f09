import { randomUUID } from "node:crypto";
import { format } from "node:util";
import { InvocationContext, type TriggerMetadata } from "@azure/functions";
import * as df from "durable-functions";
import { describeError, type Log } from "../../shared/log";
import type { AppFunction } from "./functions-core";

/** Calls the app's functions, as Azure's Node worker does. */
export interface Worker {
  triggeredBy(type: string): AppFunction[];
  find(type: string, name: string): AppFunction | undefined;
  invoke(target: AppFunction, input: unknown, triggerMetadata?: TriggerMetadata): Promise<unknown>;
  client(): df.DurableClient;
}

/** `clientBinding` gives the value of a `durableClient` input, which says where the task hub listens. */
export function createWorker(functions: AppFunction[], clientBinding: () => unknown, log: Log): Worker {
  function contextFor({ name, trigger, inputs }: Omit<AppFunction, "handler">, triggerMetadata?: TriggerMetadata) {
    const context = new InvocationContext({
      invocationId: randomUUID(),
      functionName: name,
      triggerMetadata,
      options: { trigger, extraInputs: inputs },
      logHandler(level, ...parts) {
        const known = level === "error" ? "error" : level === "warning" ? "warn" : "info";
        log(known, "function-log", { function: name, message: format(...parts) });
      },
    });
    for (const input of inputs) {
      if (input.type === "durableClient") context.extraInputs.set(input.name, clientBinding());
    }
    return context;
  }

  const triggeredBy = (type: string) => functions.filter(({ trigger }) => trigger.type === type);

  return {
    triggeredBy,
    find: (type, name) => triggeredBy(type).find((candidate) => candidate.name.toLowerCase() === name.toLowerCase()),
    async invoke(target, input, triggerMetadata) {
      try {
        return await target.handler(input, contextFor(target, triggerMetadata));
      } catch (error) {
        log("error", "function-failed", { function: target.name, ...describeError(error) });
        throw error;
      }
    },
    client() {
      const input = { ...df.input.durableClient(), direction: "in" } as const;
      return df.getClient(contextFor({ name: "host", trigger: input, inputs: [input] }));
    },
  };
}

/** Text reaches a function parsed if it is JSON, and as it is if not. */
export function parseIfJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
