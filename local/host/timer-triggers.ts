import type { Timer } from "@azure/functions";
import { Cron } from "croner";
import type { AppFunction } from "./functions-core";
import type { Lifetime } from "./lifetime";
import type { Worker } from "./worker";

export interface TimerTriggers {
  /** Runs each function on its schedule, from now on. */
  start(): void;
  run: (name: string) => Promise<void>;
}

export function timerTriggers(worker: Worker, lifetime: Lifetime): TimerTriggers {
  const latestRuns = new Map<AppFunction, Promise<unknown>>();

  /** Azure never overlaps two runs of one timer function. */
  function runInTurn(target: AppFunction): Promise<unknown> {
    const timer: Partial<Timer> = { isPastDue: false, schedule: { adjustForDST: false } };
    const previous = latestRuns.get(target);
    const run = lifetime.during(async () => {
      await Promise.allSettled([previous]);
      if (!lifetime.ended) await worker.invoke(target, timer);
    });
    latestRuns.set(target, run);
    return run;
  }

  function follow(target: AppFunction): void {
    const schedule = new Cron(target.trigger.schedule ?? "", { utcOffset: 0 });
    // The worker has logged a failure, and the next run is the retry.
    const runThenWait = () => void lifetime.during(() => runInTurn(target).then(wait, wait));
    function wait(): void {
      const next = schedule.nextRun(new Date(lifetime.now()));
      if (next) lifetime.at(next.getTime(), runThenWait);
    }
    if (target.trigger.runOnStartup) runThenWait();
    else wait();
  }

  return {
    start: () => worker.triggeredBy("timerTrigger").forEach(follow),
    async run(name) {
      const target = worker.find("timerTrigger", name);
      if (!target) throw new Error(`No timer function is named ${name}.`);
      await runInTurn(target);
    },
  };
}
