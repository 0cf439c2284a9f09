import { type CallRef, instanceIdOf, isUnfinished, type StoredCall } from "../call/record";
import { HOUR_MS } from "../clock";
import type { Services } from "../services";
import { expiringWork, openRuns } from "../storage/calls";
import { workOf } from "../storage/work";
import { eraseDerived } from "./delete";
import { isCurrent } from "./runs";

/** Clears up after a run that is over. Its row in the open runs goes last, so the sweep finishes what a crash leaves. */
export async function tidyUp(services: Services, call: CallRef, stored: StoredCall | undefined): Promise<void> {
  const { account, settings } = services;
  if (isCurrent(stored, call)) return;
  const work = workOf(account, call.id);
  const latest = stored as StoredCall | undefined;

  if (!latest || latest.status === "deleted") {
    await eraseDerived(services, { id: call.id });
  } else if (latest.status === "succeeded") {
    await work.erase();
  } else if (!isUnfinished(latest)) {
    if (latest.status === "partial") await work.eraseRaw();
    const expiresAt = new Date(Date.parse(latest.updatedAt) + settings.AFTERCALL_RETRY_HOURS * HOUR_MS).toISOString();
    await expiringWork(account).put(`${expiresAt}-${latest.id}`, { id: latest.id, run: latest.run });
  }
  await openRuns(account).remove(instanceIdOf(call));
}
