import { hostJson } from "./host-json";
import type { Lifetime } from "./lifetime";

/** Runs jobs in order of arrival, as many at a time as host.json allows. A job must not reject. */
export function activityQueue(lifetime: Lifetime): (job: () => Promise<void>) => void {
  const waiting = new Set<() => Promise<void>>();
  let running = 0;

  async function work(): Promise<void> {
    running++;
    for (const job of waiting) {
      if (lifetime.ended) break;
      waiting.delete(job);
      await job();
    }
    running--;
  }

  return (job) => {
    waiting.add(job);
    if (running < hostJson.durableTask.maxConcurrentActivityFunctions) void lifetime.during(work);
  };
}
