import type { DurableClient } from "durable-functions";
import type { Log } from "../../shared/log";
import type { Account } from "../../shared/storage/account";
import { serveClients } from "./client-endpoint";
import { type HostClock, realClock } from "./clock";
import { collectFunctions } from "./functions-core";
import { serveHttp } from "./http-triggers";
import { startLifetime } from "./lifetime";
import { queueTriggers } from "./queue-triggers";
import { type Instance, TaskHub, type TaskHubOptions } from "./task-hub";
import { timerTriggers } from "./timer-triggers";
import { createWorker } from "./worker";

export type { HostClock } from "./clock";
export type { Instance, Intercept } from "./task-hub";

export interface HostOptions extends TaskHubOptions {
  /** Declares the app's functions, with `app` and `df.app`. */
  register: () => void;
  account: Account;
  log: Log;
  clock?: HostClock;
  /** Whether timer functions follow their schedules. `runTimer` works either way. */
  timers?: boolean;
  /** Whether queues are polled. `drainQueues` works either way. */
  queues?: boolean;
}

export interface Host {
  /** Answers with the app's HTTP functions. */
  fetch(request: Request): Promise<Response>;
  client: DurableClient;
  runTimer(name: string): Promise<void>;
  /** Handles queue messages until none is visible. */
  drainQueues(): Promise<void>;
  instances(): Instance[];
  /** The result removes the listener. */
  onFinished(listener: (instance: Instance) => void): () => void;
  /** Abandons the work in flight, as a crash would: it may run on, but starts nothing further. */
  stop(): Promise<void>;
}

/** Runs a Functions app in this process. Its orchestration histories are in memory, and end with it. */
export async function startHost(options: HostOptions): Promise<Host> {
  const { register, account, log, clock = realClock } = options;
  const lifetime = startLifetime(clock);
  const worker = createWorker(collectFunctions(register), () => clientBinding, log);
  const hub = new TaskHub(worker, lifetime, options);
  const fetch = serveHttp(worker, lifetime);
  const timers = timerTriggers(worker, lifetime);
  const queues = queueTriggers(worker, lifetime, account, log);
  const clientBinding: object = await serveClients(hub, worker, lifetime);

  if (options.timers ?? true) timers.start();
  if (options.queues ?? true) queues.start();
  return {
    fetch,
    client: worker.client(),
    runTimer: timers.run,
    async drainQueues() {
      await queues.drain();
    },
    instances: () => hub.list(),
    onFinished: (listener) => hub.onFinished(listener),
    stop() {
      lifetime.end();
      return Promise.resolve();
    },
  };
}
