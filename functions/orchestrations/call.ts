import type { Problem } from "../../shared/call/errors";
import type { CallRef } from "../../shared/call/record";
import type { TaskReport } from "../../shared/pipeline/publish";
import { PROCESS_CALL } from "../../shared/pipeline/runs";
import { inspect, performTask, publish, publishFailure, redact, transcribe } from "../activities/call";
import { orchestration } from "../durable/orchestration";
import type { Flow } from "../durable/run";

/** One run of one call. If even publishing fails, the call stays open and the sweep runs it again. */
export const processCall = orchestration(PROCESS_CALL, function* (run, call: CallRef) {
  const fail = (error: Problem) => run.activity(publishFailure, { ...call, error });

  const inspection = yield* run.activity(inspect, call);
  if (!inspection.ok) return yield* fail(inspection.error);

  if (inspection.value.next === "transcribe") {
    const transcription = yield* run.activity(transcribe, call);
    if (!transcription.ok) return yield* fail(transcription.error);
  }

  const redaction = yield* run.activity(redact, call);
  if (!redaction.ok) return yield* fail(redaction.error);

  const branches = redaction.value.tasks.map((task) => ({ ...call, task }));
  const reports = yield* run.all(processTask, branches);
  return yield* run.activity(publish, { ...call, reports });
});

/** A branch is an orchestration of its own, so that it waits and retries apart from the others. */
export const processTask = orchestration(
  "processTask",
  function* (run, branch: CallRef & { task: string }): Flow<TaskReport> {
    const performed = yield* run.activity(performTask, branch);
    return performed.ok ? { task: branch.task } : { task: branch.task, error: performed.error };
  },
);
