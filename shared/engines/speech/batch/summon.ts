import { SECOND_MS } from "../../../clock";
import type { Platform } from "../../../platform";
import type { Orchestrations } from "../../../orchestrations";
import { HINT, ledgerIn, SCHEDULE, type Schedule } from "./ledger";

/** The name of the orchestration, and the id of its one instance. */
export const DISPATCHER = "speechDispatcher";

/** Whether a running dispatcher comes back by itself in time for a recording that is queued now. */
export function noticesArrival({ clock, settings }: Platform, { nextPassAtMs, gathering }: Schedule): boolean {
  const windowEndMs = clock.now() + settings.SPEECH_BATCH_WINDOW_SECONDS * SECOND_MS;
  return nextPassAtMs !== undefined && (gathering === true || nextPassAtMs <= windowEndMs);
}

/**
 * Makes sure that the dispatcher sees what has been queued. False if it is ending at this very moment:
 * it would drop an event and cannot be started yet, so the caller has to come again.
 */
export async function summonDispatcher(platform: Platform, orchestrations: Orchestrations): Promise<boolean> {
  const { schedule } = ledgerIn(platform.account);
  const row = await schedule.get(SCHEDULE);

  if (!(await orchestrations.isRunning(DISPATCHER))) {
    const starting = { ...row?.value, nextPassAtMs: platform.clock.now() };
    // Of a burst of calls, the one whose write goes through starts it.
    if (!(await (row ? schedule.replace(row, starting) : schedule.insert(SCHEDULE, starting)))) return false;
    await orchestrations.start(DISPATCHER, DISPATCHER, {});
    return true;
  }

  if (row?.value.nextPassAtMs === undefined) return false;
  if (!noticesArrival(platform, row.value)) await orchestrations.wake(DISPATCHER);
  return true;
}

/** For the timer: starts a dispatcher that has died with work left. */
export async function mendDispatcher(platform: Platform, orchestrations: Orchestrations): Promise<void> {
  const { entries, jobs } = ledgerIn(platform.account);
  const work = await Promise.all([entries.list({ limit: 1 }), jobs.list({ limit: 1 })]);
  if (work.flat().length) await summonDispatcher(platform, orchestrations);
}

/** For the webhook: has the dispatcher list its jobs early. Callbacks that come before it has done so add nothing. */
export async function hintDispatcher({ account }: Platform, orchestrations: Orchestrations): Promise<void> {
  if (!(await orchestrations.isRunning(DISPATCHER))) return;
  if (await ledgerIn(account).hints.insert(HINT, true)) await orchestrations.wake(DISPATCHER);
}
