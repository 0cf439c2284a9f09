import { CallError } from "../call/errors";
import { isUnfinished } from "../call/record";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { workOf } from "../storage/work";
import { requireCall } from "./lookup";
import { claimRun, startRun } from "./runs";

/** Goes on from the stage that failed, or from the upload once the call's work has expired. */
export async function retryCall(services: Services, id: string): Promise<void> {
  const row = await callRows(services.account, id).get(id);
  const record = requireCall(row?.value);
  if (record.status === "succeeded" || isUnfinished(record)) {
    throw new CallError(
      "not-retryable",
      `The call's status is ${record.status}. Only a failed or partial call can be retried.`,
    );
  }

  if (!record.upload) {
    throw new CallError("not-retryable", "This call has no upload here to go on from. Send its file again.");
  }

  if (record.expired) await workOf(services.account, id).erase();
  const call = await claimRun(services, row, {
    ...record,
    stage: record.expired ? "inspect" : record.stage,
    expired: undefined,
  });
  if (call) await startRun(services, call);
}
