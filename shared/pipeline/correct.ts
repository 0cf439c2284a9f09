import { randomUUID } from "node:crypto";
import type { CorrectionRequest } from "../call/correction";
import { CallError } from "../call/errors";
import { hashId } from "../call/id";
import { type CallRecord, instanceIdOf, isUnfinished } from "../call/record";
import type { Result } from "../call/result";
import type { Transcript } from "../call/transcript";
import { describeError } from "../log";
import { withCorrectedRoles } from "../redaction/corrections";
import { indexCall, unindexCall } from "../review/call-index";
import { forgetCalls } from "../review/topics/stored";
import type { Services } from "../services";
import { callRows, openRuns } from "../storage/calls";
import { readResult } from "../storage/results";
import { takeDownFrom, transcriptOf } from "./corrected";
import { requireCall } from "./lookup";
import { claimRun, startRun } from "./runs";
import { tidyUp } from "./tidy-up";

/** Of corrections that come at the same moment, one gets through in each round. */
const MOST_ROUNDS = 200;

const notFinished = (): CallError =>
  new CallError("not-finished", "The call is still being processed. Ask again when its status says that it has ended.");

function textToCorrect(record: CallRecord, published: Result | undefined): Transcript {
  if (published?.turns?.some(({ text }) => text)) {
    const transcript = transcriptOf(published);
    return { ...transcript, turns: withCorrectedRoles(transcript.turns, record.corrections ?? []) };
  }
  if (isUnfinished(record)) throw notFinished();
  throw new CallError("not-correctable", "The call has no text to correct. Its result says why.");
}

/**
 * Adds a correction to a call, and begins a run that applies it. That run takes the call out of every answer until it
 * is published again. A finished call goes on from its result, and one that is being done again from where it is.
 */
export async function correctCall(services: Services, id: string, request: CorrectionRequest): Promise<void> {
  const { account, log, orchestrations } = services;
  const requestId = hashId(randomUUID()).slice(0, 12);

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const row = await callRows(account, id).get(id);
    const record = requireCall(row?.value);
    const seen = textToCorrect(record, await readResult(account, id));
    const corrections = await takeDownFrom(services, record, seen, request, requestId);

    // A run that is taken over before it has tidied up would never be announced.
    if (!isUnfinished(record) && (await openRuns(account).get(instanceIdOf(record)))) {
      await tidyUp(services, record, record);
    }
    const from = isUnfinished(record) ? {} : ({ stage: "analyse", fromResult: true, expired: undefined } as const);
    const call = await claimRun(services, row, { ...record, ...from, corrections, stalls: undefined });
    if (!call) continue;

    await forgetCalls(account, [id]);
    log("info", "call.corrected", { callId: id });
    // The correction holds from here on, and the sweep starts a run that does not start now.
    await Promise.all([startRun(services, call), orchestrations.wake(instanceIdOf(record))]).catch((error: unknown) =>
      log("warn", "correction.not-started", { callId: id, ...describeError(error) }),
    );
    return;
  }
  throw Object.assign(new Error("The call's row kept changing."), { code: "RowContention" });
}

/** Notes that a reviewer has looked at a call, or takes that back. */
export async function markChecked(services: Services, id: string, isChecked: boolean): Promise<void> {
  const { account, clock, settings } = services;
  const row = await callRows(account, id).update(id, (stored) => {
    const record = requireCall(stored);
    if (isUnfinished(record)) throw notFinished();
    return { ...record, checkedAt: isChecked ? (record.checkedAt ?? new Date(clock.now()).toISOString()) : undefined };
  });
  const record = requireCall(row?.value);
  await indexCall(account, record, await readResult(account, id), settings.AFTERCALL_TIME_ZONE);
  // A deletion in the meantime has no run that would clear up after this.
  if ((await callRows(account, id).get(id))?.value.status === "deleted") await unindexCall(account, record);
}
