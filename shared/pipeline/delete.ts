import { type CallRecord, instanceIdOf } from "../call/record";
import type { Engine } from "../call/engines";
import { describeError } from "../log";
import { unindexCall } from "../review/call-index";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { etagsOf } from "../storage/inbox";
import { audioBlob, resultBlob } from "../storage/results";
import { workOf } from "../storage/work";
import { findCall } from "./lookup";
import { planTasks } from "./plan";
import { engineContext, openRun, optionsOf } from "./runs";

/**
 * Cancels a call and erases all that was derived from its upload. Its orchestration is not
 * terminated: an activity cannot be, so the run goes on to its end, where it erases what came late.
 */
export async function deleteCall(services: Services, id: string): Promise<void> {
  const { account, orchestrations } = services;
  const record = await findCall(services, id);
  const deletedEtags = [...new Set([...(record.deletedEtags ?? []), ...(await etagsOf(account, record.upload))])];
  // With an open run on the books, the sweep finishes a deletion that is cut short.
  await openRun(services, record);
  const tombstone = await callRows(account, id).update(id, (stored) =>
    stored && stored.status !== "deleted"
      ? { id, run: stored.run, status: "deleted", createdAt: stored.createdAt, deletedEtags }
      : undefined,
  );
  await eraseDerived(services, record);
  await orchestrations.wake(instanceIdOf(tombstone?.value ?? record));
  services.log("info", "call.deleted", { callId: id });
}

type Erasable = Pick<CallRecord, "id" | "createdAt" | "overrides">;

export async function eraseDerived(services: Services, call: Erasable): Promise<void> {
  const { account } = services;
  await resultBlob(account, call.id).deleteIfExists();
  await audioBlob(account, call.id).deleteIfExists();
  await unindexCall(account, call);
  await cancelJobs(services, call);
  await workOf(account, call.id).erase();
}

async function cancelJobs(services: Services, call: Erasable): Promise<void> {
  const { account, engines, log } = services;
  const options = optionsOf(services, call);
  const redaction = await workOf(account, call.id).read("redacted");
  const tasks: { name: string; engine?: Engine }[] = [
    { name: "transcribe", engine: engines.transcriber },
    { name: "redact", engine: engines.piiFinder },
    ...(redaction ? planTasks(services, call, options, redaction) : []),
  ];
  for (const { name, engine } of tasks) {
    // A service that is down must not keep personal data from being erased. Its job expires by itself.
    await engine?.cancel?.(engineContext(services, call.id, options, name)).catch((error: unknown) => {
      log("warn", "cancel.faulted", { callId: call.id, task: name, ...describeError(error) });
    });
  }
}
