import { type CallRecord, instanceIdOf, type StoredCall, type Tombstone, type Upload } from "../call/record";
import type { Engine } from "../call/engines";
import { describeError } from "../log";
import { unindexCall } from "../review/call-index";
import { forgetCalls } from "../review/topics/stored";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { etagsOf } from "../storage/inbox";
import { audioBlob, resultBlob } from "../storage/results";
import { workOf } from "../storage/work";
import { readRedaction, workNameOf } from "./corrected";
import { findCall } from "./lookup";
import { planTasks } from "./plan";
import { engineContext, openRun, optionsOf, timestamp } from "./runs";
import { forgetWordTimes } from "./word-times";

export async function deleteCall(services: Services, id: string): Promise<void> {
  const record = await findCall(services, id);
  await removeCall(services, record.id, record);
}

/**
 * Cancels a call and erases all that was derived from its upload. Its orchestration is not
 * terminated: an activity cannot be, so the run goes on to its end, where it erases what came late.
 *
 * `known` is the call's row as it was read. An erasure also takes in a call that is deleted already,
 * and one that has an upload and no row yet.
 */
export async function removeCall(
  services: Services,
  id: string,
  known: StoredCall | undefined,
  { erasureId, upload }: { erasureId?: string; upload?: Upload } = {},
): Promise<Tombstone> {
  const { account, orchestrations } = services;
  const record = known?.status === "deleted" ? undefined : known;
  const etags = await etagsOf(account, record?.upload ?? upload);
  if (record) await keepOtherLegDeleted(services, record);
  // With an open run on the books, the sweep finishes a deletion that is cut short.
  if (known) await openRun(services, known);

  const buried = (stored: StoredCall | undefined): Tombstone => {
    const erasures = new Set([...((stored?.status === "deleted" && stored.erasures) || []), erasureId ?? []].flat());
    return {
      id,
      run: stored?.run ?? 0,
      status: "deleted",
      createdAt: stored?.createdAt ?? timestamp(services),
      deletedEtags: [...new Set([...(stored?.deletedEtags ?? []), ...etags])],
      erasures: erasures.size ? [...erasures] : undefined,
    };
  };
  const tombstone = buried((await callRows(account, id).update(id, buried))?.value);
  await eraseDerived(services, { ...record, ...tombstone });
  await orchestrations.wake(instanceIdOf(tombstone));
  services.log("info", erasureId ? "call.erased" : "call.deleted", { callId: id });
  return tombstone;
}

/** Once its call is gone, only its ETags keep a second leg from being admitted again. */
async function keepOtherLegDeleted({ account }: Services, { otherLeg }: CallRecord): Promise<void> {
  if (!otherLeg) return;
  const etags = await etagsOf(account, otherLeg.upload);
  await callRows(account, otherLeg.id).update(otherLeg.id, (stored) =>
    stored?.status === "deleted"
      ? { ...stored, deletedEtags: [...new Set([...stored.deletedEtags, ...etags])] }
      : undefined,
  );
}

type Erasable = Pick<CallRecord, "id" | "run" | "createdAt" | "overrides" | "corrections" | "fromResult">;

export async function eraseDerived(services: Services, call: Erasable): Promise<void> {
  const { account } = services;
  const tasks = await tasksWithJobs(services, call);
  await resultBlob(account, call.id).deleteIfExists();
  await audioBlob(account, call.id).deleteIfExists();
  await unindexCall(account, call);
  await forgetCalls(account, [call.id]);
  await forgetWordTimes(account, call.id);
  await cancelJobs(services, call, tasks);
  await workOf(account, call.id).erase();
}

interface TaskWithJobs {
  name: string;
  engine?: Engine;
}

async function tasksWithJobs(services: Services, call: Erasable): Promise<TaskWithJobs[]> {
  const options = optionsOf(services, call);
  const redaction = await readRedaction({ ...services, weigh: undefined }, call, options);
  const branches = redaction ? planTasks(services, call, options, redaction) : [];
  return [
    { name: "transcribe", engine: services.engines.transcriber },
    { name: "redact", engine: services.engines.piiFinder },
    ...branches.map(({ name, engine }) => ({ name: workNameOf(call, name), engine })),
  ];
}

async function cancelJobs(services: Services, call: Erasable, tasks: TaskWithJobs[]): Promise<void> {
  const { log } = services;
  const options = optionsOf(services, call);
  for (const { name, engine } of tasks) {
    // A service that is down must not keep personal data from being erased. Its job expires by itself.
    await engine?.cancel?.(engineContext(services, call.id, options, name)).catch((error: unknown) => {
      log("warn", "cancel.faulted", { callId: call.id, task: name, ...describeError(error) });
    });
  }
}
