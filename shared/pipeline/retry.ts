import { CallError } from "../call/errors";
import { type CallRecord, isUnfinished } from "../call/record";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { audioBlob } from "../storage/results";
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

  const startsOver = await mustStartOver(services, record);
  if (!record.upload && (startsOver || !record.fromResult)) {
    throw new CallError("not-retryable", "This call has no upload here to go on from. Send its file again.");
  }

  if (startsOver) await workOf(services.account, id).erase();
  const call = await claimRun(services, row, {
    ...record,
    stage: startsOver ? "inspect" : record.stage,
    expired: undefined,
  });
  if (call) await startRun(services, call);
}

/** A corrected call goes on from its result, which does not expire. It needs its upload only for audio that it lacks. */
async function mustStartOver(
  { account }: Services,
  { id, kind, status, expired, fromResult, upload }: CallRecord,
): Promise<boolean> {
  if (!fromResult || status === "failed") return expired === true;
  if (kind !== "audio" || !upload || (await audioBlob(account, id).exists())) return false;
  return expired === true || !(await workOf(account, id).read("redacted"));
}
