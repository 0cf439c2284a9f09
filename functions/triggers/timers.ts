import { DAY_MS } from "../../shared/clock";
import { sweep } from "../../shared/pipeline/sweep";
import type { TimerTrigger } from "../durable/trigger";

const HISTORY_DAYS = 7;

export const sweepTimer: TimerTrigger = { name: "sweep", schedule: "0 * * * * *", tick: (services) => sweep(services) };

export const purgeTimer: TimerTrigger = {
  name: "purgeHistories",
  schedule: "30 7 * * * *",
  tick: ({ orchestrations, clock }) => orchestrations.purge(new Date(clock.now() - HISTORY_DAYS * DAY_MS)),
};
