import type { Platform } from "../../../platform";
import type { Orchestrations } from "../../../orchestrations";
import { auditPage } from "./audit";
import { HINT, ledgerIn, SCHEDULE, type Schedule } from "./ledger";

/** The name of the orchestration, and the id of its one instance. */
export const DISPATCHER = "speechDispatcher";

/** Whether a running dispatcher comes back by itself in time for a recording that is queued now. */
export function noticesArrival({ clock }: Platform, { nextPassAtMs, gathering, windowMs = 0 }: Schedule): boolean {
  const windowEndMs = clock.now() + windowMs;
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

/** For the timer: finds recordings that a crash has hidden, and starts a dispatcher that has died with work left. */
export async function mendDispatcher(platform: Platform, orchestrations: Orchestrations): Promise<void> {
  await auditPage(platform);
  const { entries, jobs } = ledgerIn(platform.account);
  const work = await Promise.all([entries.list({ limit: 1 }), jobs.list()]);
  if (work.flat().length) await summonDispatcher(platform, orchestrations);
}

/** For the webhook: has the dispatcher list its jobs early. Callbacks that come before it has done so add nothing. */
export async function hintDispatcher({ account }: Platform, orchestrations: Orchestrations): Promise<void> {
  if (!(await orchestrations.isRunning(DISPATCHER))) return;
  if (await ledgerIn(account).hints.insert(HINT, true)) await orchestrations.wake(DISPATCHER);
}
