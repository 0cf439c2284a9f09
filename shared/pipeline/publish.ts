import type { Problem } from "../call/errors";
import type { CallRecord, CallRef, StoredCall } from "../call/record";
import { causeOf, type Result } from "../call/result";
import { startOf } from "../call/start";
import { indexCall } from "../review/call-index";
import { forgetCalls } from "../review/topics/stored";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { audioBlob, resultBlob, writeResult } from "../storage/results";
import type { Row } from "../storage/rows";
import { workLost, workOf } from "../storage/work";
import { aggregate, failedResult, type FinishedTask } from "./aggregate";
import { readRedaction, workNameOf } from "./corrected";
import { carryOver, withCorrectedHeading } from "./corrected-result";
import { fenceFor } from "./fence";
import { whatNeedsLook } from "./needs-look";
import { planTasks } from "./plan";
import { isCurrent, logStageTime, optionsOf, timestamp } from "./runs";
import { tidyUp } from "./tidy-up";

export interface TaskReport {
  task: string;
  error?: Problem;
}

/** Where the call stands after a run. It is still going if a later run has taken it over. */
export interface Standing {
  status: StoredCall["status"];
}

/** After these, a retry has to read the upload and its sidecar again. */
const MENDED_FROM_UPLOAD = [workLost().code, "invalid-correction"];

/** The result of a run that got as far as the fan-out. `errorOf` says which of its tasks failed. */
async function gather(
  services: Services,
  record: CallRecord,
  errorOf: (task: string) => Problem | undefined,
): Promise<Result> {
  const options = optionsOf(services, record);
  const work = workOf(services.account, record.id, services.weigh);
  const redaction = await readRedaction(services, record, options);
  if (!redaction) return failedResult(record, options, services.engines, workLost().problem);

  const finished = planTasks(services, record, options, redaction).map(
    async ({ name, engine }): Promise<FinishedTask> => {
      const reported = errorOf(name);
      const contribution = reported ? undefined : await work.read(`tasks/${workNameOf(record, name)}`);
      const error = contribution ? undefined : (reported ?? workLost().problem);
      return { task: { name, engine: engine.name, status: error ? "failed" : "succeeded", error }, contribution };
    },
  );
  const made = aggregate(record, options, services.engines, redaction, await Promise.all(finished));
  const { published } = redaction;
  const result = published ? carryOver(made, published, options) : made;
  return { ...result, ...whatNeedsLook(withCorrectedHeading(result, record, options), redaction, published) };
}

export const publish = (
  services: Services,
  { reports, ...call }: CallRef & { reports: TaskReport[] },
): Promise<Standing> =>
  conclude(services, call, (record) =>
    gather(services, record, (name) => reports.find(({ task }) => task === name)?.error),
  );

/** The result may be the only copy of a corrected call's text, so a correction that fails still publishes that. */
export const publishFailure = (
  services: Services,
  { error, ...call }: CallRef & { error: Problem },
): Promise<Standing> =>
  conclude(services, call, (record) =>
    record.fromResult
      ? gather(services, record, () => error)
      : Promise.resolve(failedResult(record, optionsOf(services, record), services.engines, error)),
  );

/** Stores a run's result and says so on its record. Undefined if the run has been taken over. */
async function store(
  services: Services,
  row: Row<StoredCall>,
  record: CallRecord,
  made: Result,
): Promise<Row<StoredCall> | undefined> {
  const { account, clock, log, settings } = services;
  // A call whose upload could not be inspected has no start on its record, nor has one of an earlier release.
  const start = startOf({ ...made, source: record.upload }, record.createdAt, settings.AFTERCALL_TIME_ZONE);
  const result = withCorrectedHeading({ ...made, ...start }, record, optionsOf(services, record));
  const conditions = await fenceFor(services, record, resultBlob(account, record.id));
  if (!conditions) return undefined;
  await writeResult(account, result, conditions);
  if (record.kind === "audio" && !result.redactedAudio) await audioBlob(account, record.id).deleteIfExists();

  const finished: CallRecord = {
    ...record,
    status: result.status,
    stage: result.status === "succeeded" ? "done" : record.stage,
    error: causeOf(result),
    expired: MENDED_FROM_UPLOAD.includes(result.error?.code ?? "") || undefined,
    stalls: undefined,
    updatedAt: timestamp(services),
  };
  await indexCall(account, finished, result);
  if (record.corrections) await forgetCalls(account, [record.id]);
  const written = await callRows(account, record.id).replace(row, finished);
  if (written) {
    if (result.status !== "failed") logStageTime(services, record);
    const durationMs = clock.now() - Date.parse(finished.createdAt);
    const about = { callId: record.id, outcome: result.status, code: finished.error?.code };
    if (record.fromResult) log("info", "call.republished", about);
    else log("info", "call.finished", { ...about, durationMs });
  }
  return written;
}

/** Every run ends here. The result is stored before the record says so, and work is erased only after. */
async function conclude(
  services: Services,
  call: CallRef,
  makeResult: (record: CallRecord) => Promise<Result>,
): Promise<Standing> {
  const rows = callRows(services.account, call.id);
  const row = await rows.get(call.id);
  let stored = row?.value;

  if (row && isCurrent(stored, call)) {
    const written = await store(services, row, stored, await makeResult(stored));
    stored = (written ?? (await rows.get(call.id)))?.value;
  }

  await tidyUp(services, call, stored);
  return { status: stored?.status ?? "deleted" };
}
