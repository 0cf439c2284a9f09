import type { Problem } from "../call/errors";
import type { CallRecord, CallRef, StoredCall } from "../call/record";
import { causeOf, type Result } from "../call/result";
import { startOf } from "../call/start";
import { indexCall } from "../review/call-index";
import type { Services } from "../services";
import { callRows } from "../storage/calls";
import { audioBlob, writeResult } from "../storage/results";
import { workLost, workOf } from "../storage/work";
import { aggregate, failedResult, type FinishedTask } from "./aggregate";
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

export function publish(
  services: Services,
  { reports, ...call }: CallRef & { reports: TaskReport[] },
): Promise<Standing> {
  return conclude(services, call, async (record) => {
    const options = optionsOf(services, record);
    const work = workOf(services.account, call.id, services.weigh);
    const redaction = await work.read("redacted");
    if (!redaction) return failedResult(record, options, services.engines, workLost().problem);

    const finished = planTasks(services, record, options, redaction).map(
      async ({ name, engine }): Promise<FinishedTask> => {
        const reported = reports.find(({ task }) => task === name)?.error;
        const contribution = reported ? undefined : await work.read(`tasks/${name}`);
        const error = contribution ? undefined : (reported ?? workLost().problem);
        return { task: { name, engine: engine.name, status: error ? "failed" : "succeeded", error }, contribution };
      },
    );
    return aggregate(record, options, services.engines, redaction, await Promise.all(finished));
  });
}

export function publishFailure(
  services: Services,
  { error, ...call }: CallRef & { error: Problem },
): Promise<Standing> {
  return conclude(services, call, (record) =>
    Promise.resolve(failedResult(record, optionsOf(services, record), services.engines, error)),
  );
}

/** Every run ends here. The result is stored before the record says so, and work is erased only after. */
async function conclude(
  services: Services,
  call: CallRef,
  makeResult: (record: CallRecord) => Promise<Result>,
): Promise<Standing> {
  const { account, clock, log } = services;
  const rows = callRows(account, call.id);
  const row = await rows.get(call.id);
  let stored = row?.value;

  if (row && isCurrent(stored, call)) {
    const made = await makeResult(stored);
    // A call whose upload could not be inspected has no start on its record, nor has one of an earlier release.
    const clues = { ...made, source: stored.upload };
    const result = { ...made, ...startOf(clues, stored.createdAt, services.settings.AFTERCALL_TIME_ZONE) };
    if (stored.kind === "audio" && !result.redactedAudio) await audioBlob(account, call.id).deleteIfExists();
    await writeResult(account, result);

    const finished: CallRecord = {
      ...stored,
      status: result.status,
      stage: result.status === "succeeded" ? "done" : stored.stage,
      error: causeOf(result),
      expired: result.error?.code === workLost().code || undefined,
      stalls: undefined,
      updatedAt: timestamp(services),
    };
    await indexCall(account, finished, result);
    const written = await rows.replace(row, finished);
    if (written) {
      if (result.status !== "failed") logStageTime(services, stored);
      const durationMs = clock.now() - Date.parse(finished.createdAt);
      log("info", "call.finished", { callId: call.id, outcome: result.status, code: finished.error?.code, durationMs });
    }
    stored = (written ?? (await rows.get(call.id)))?.value;
  }

  await tidyUp(services, call, stored);
  return { status: stored?.status ?? "deleted" };
}
