import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { Orchestrations } from "../../shared/orchestrations";
import type { AppServices } from "../../shared/services";
import type { Attempt } from "../durable/activity";
import type { MainSide, Setup, ThreadSide } from "./protocol";
import { link } from "./rpc";

export interface Thread {
  /** Rejects if the thread ends first, as it does when its heap is full. */
  attempt(activity: string, input: object, orchestrations: Orchestrations): Promise<Attempt<unknown>>;
  readonly hasEnded: boolean;
  /** Resolves once its memory is free. */
  end(): Promise<unknown>;
}

/** A thread cannot load TypeScript, so tests of the source use the built file. */
const MAIN_FILE = join(__dirname, __filename.endsWith(".ts") ? "../../dist/functions/threads" : ".", "main.js");

export function startThread({ settings, engines, log, credential, clock }: AppServices, heapMegabytes: number): Thread {
  const workerData: Setup = { settings, transcriberName: engines.transcriber.name };
  // Left alone, V8 lets a large heap grow to four times what is alive before it collects. A low limit on the heap
  // would stop that too, but has a call that comes near it spend its time collecting.
  setFlagsFromString("--heap-growing-percent=15");
  const worker = new Worker(MAIN_FILE, { workerData, resourceLimits: { maxOldGenerationSizeMb: heapMegabytes } });
  const underWay = new Map<number, Orchestrations>();
  let invocations = 0;
  let hasEnded = false;

  const other = link<ThreadSide, MainSide>(worker, {
    log,
    getToken: (scopes) => credential.getToken(scopes),
    async orchestrate(invocation, method, parameters) {
      const orchestrations = underWay.get(invocation) as Record<typeof method, (...given: unknown[]) => unknown>;
      return await orchestrations[method](...parameters);
    },
  });
  function close(error: unknown): void {
    hasEnded = true;
    other.abandon(error);
  }
  worker.on("error", close).on("exit", () => close(new Error("The thread has ended.")));

  return {
    async attempt(activity, input, orchestrations) {
      const invocation = invocations++;
      underWay.set(invocation, orchestrations);
      worker.ref();
      try {
        return await other.call("attempt", invocation, activity, input, clock.now());
      } finally {
        underWay.delete(invocation);
        if (underWay.size === 0) worker.unref();
      }
    },
    get hasEnded() {
      return hasEnded;
    },
    end() {
      hasEnded = true;
      worker.ref();
      return worker.terminate();
    },
  };
}
