// The main thread answers every request and runs every orchestration, so it does no long computing. An activity
// begins there. If it finds that it has much to read, it is run again from the top on a worker thread.
import { totalmem } from "node:os";
import pLimit from "p-limit";
import { NotReady } from "../../shared/call/errors";
import { SECOND_MS } from "../../shared/clock";
import { describeError } from "../../shared/log";
import type { AppServices, Services } from "../../shared/services";
import * as callActivities from "../activities/call";
import { type Activity, type Attempt, attempt } from "../durable/activity";
import { startThread, type Thread } from "./thread";

export type Attempter = (
  activity: Activity<never, unknown>,
  services: Services,
  input: object,
) => Promise<Attempt<unknown>>;

/** One thread, and the activities that go to it. */
interface Lane {
  fromBytes: number;
  atOnce: number;
  /** Those that wait in line hold one of the host's 16 places, which small calls need. Others come back later. */
  inLine: number;
  comeBackSeconds: number;
  /** Whether the thread is kept for the next activity, or ended so that its memory is free. */
  isKept: boolean;
}

/** The largest first. With two, an hour's call never waits for a file that takes minutes. */
const LANES: Lane[] = [
  { fromBytes: 4 * 1024 * 1024, atOnce: 1, inLine: 3, comeBackSeconds: 15, isKept: false },
  { fromBytes: 256 * 1024, atOnce: 4, inLine: 4, comeBackSeconds: 2, isKept: true },
];
/** Of the machine's memory. A thread that needs more is ended, where the platform would end the whole worker. */
const HEAP_SHARE = 0.6;
const IDLE_MS = 30 * SECOND_MS;

const MOVABLE = new Set<unknown>(Object.values(callActivities));

const memoryMegabytes = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;

const OUT_OF_MEMORY: Attempt<never> = {
  state: "failed",
  error: {
    code: "too-large",
    message: "The conversation needs more memory than this machine has. Split it, or add memory and retry the call.",
  },
};

function openLane(appServices: AppServices, lane: Lane, heapMegabytes: number): { isFull(): boolean; run: Attempter } {
  const limit = pLimit(lane.atOnce);
  let kept: Thread | undefined;
  let idle: NodeJS.Timeout | undefined;
  let taken = 0;

  const onThread: Attempter = async ({ name }, { orchestrations }, input) => {
    const thread = kept?.hasEnded === false ? kept : startThread(appServices, heapMegabytes);
    kept = thread;
    try {
      return await thread.attempt(name, input, orchestrations);
    } catch (error) {
      const described = describeError(error);
      appServices.log("error", "thread.ended", { activity: name, callId: (input as { id?: string }).id, ...described });
      // Of several on one thread, any may have filled it.
      const isTooLarge = described.error.includes("ERR_WORKER_OUT_OF_MEMORY") && lane.atOnce === 1;
      return isTooLarge ? OUT_OF_MEMORY : { state: "faulted", cause: described.error };
    } finally {
      if (!lane.isKept) await thread.end();
    }
  };

  return {
    isFull: () => taken >= lane.atOnce + lane.inLine,
    async run(...invocation) {
      clearTimeout(idle);
      taken++;
      try {
        return await limit(onThread, ...invocation);
      } finally {
        if (--taken === 0) idle = setTimeout(() => void kept?.end(), IDLE_MS).unref();
      }
    },
  };
}

/** Gives `attempt`, with threads for the activities of large calls. None is started until one is needed. */
export function attemptWithThreads(
  appServices: AppServices,
  heapMegabytes = Math.min(HEAP_SHARE * memoryMegabytes(), 4096),
): Attempter {
  const lanes = LANES.map((lane) => ({ ...lane, ...openLane(appServices, lane, heapMegabytes) }));

  return async (activity, services, input) => {
    if (!MOVABLE.has(activity)) return attempt(activity, services, input as never);

    let needed: (typeof lanes)[number] | undefined;
    function weigh(bytes: number): void {
      needed ??= lanes.find(({ fromBytes }) => bytes >= fromBytes);
      if (needed) throw new NotReady(needed.comeBackSeconds);
    }
    const outcome = await attempt(activity, { ...services, weigh }, input as never);
    return needed && !needed.isFull() ? needed.run(activity, services, input) : outcome;
  };
}
