import { type CallRecord, type CallRef, instanceIdOf, isUnfinished, type StoredCall } from "../call/record";
import { HOUR_MS } from "../clock";
import { announce } from "../notify/announcements";
import type { Services } from "../services";
import { expiringWork, openRuns } from "../storage/calls";
import { workOf } from "../storage/work";
import { isCurrentWork } from "./corrected";
import { eraseDerived } from "./delete";

/** Clears up after a run that is over. Its row in the open runs goes last, so the sweep finishes what a crash leaves. */
export async function tidyUp(services: Services, call: CallRef, stored: StoredCall | undefined): Promise<void> {
  if (stored?.run === call.run && isUnfinished(stored)) return;

  await clearIfEnded(services, stored);
  if (stored?.run === call.run && stored.status !== "deleted") await announce(services, stored);
  await openRuns(services.account).remove(instanceIdOf(call));
}

/** Erases what a finished or deleted call may not keep. */
export async function clearIfEnded(services: Services, stored: StoredCall | undefined): Promise<void> {
  if (stored?.status === "deleted") await eraseDerived(services, stored);
  else if (stored && !isUnfinished(stored)) await clearWork(services, stored);
}

/** What a retry needs is kept, until the time for one is over. */
async function clearWork({ account, settings }: Services, record: CallRecord): Promise<void> {
  const { id, run, status, updatedAt } = record;
  const work = workOf(account, id);
  if (status === "succeeded") return work.erase();
  if (status === "partial") await work.eraseRaw((name) => isCurrentWork(record, name));
  const expiresAt = new Date(Date.parse(updatedAt) + settings.AFTERCALL_RETRY_HOURS * HOUR_MS).toISOString();
  await expiringWork(account).put(`${expiresAt}-${id}`, { id, run });
}
