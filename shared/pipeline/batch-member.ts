import { isDeepStrictEqual } from "node:util";
import type { BatchRef } from "../call/batch";
import { NotReady } from "../call/errors";
import { conversationId } from "../call/id";
import { keepingRedaction } from "../call/options";
import { type CallRecord, isUnfinished } from "../call/record";
import type { Outcome } from "../call/result";
import { SECOND_MS } from "../clock";
import type { Services } from "../services";
import { readBatch } from "../storage/batches";
import { readCall } from "../storage/calls";
import { workOf } from "../storage/work";
import { joinedCallOf, leadingCallOf } from "./lookup";
import { claimRun, startRun } from "./runs";

/** A call of a batch. `run` is there if the batch claimed it, and so has to run it. */
export interface BatchMember extends BatchRef {
  id: string;
  run?: number;
}

export interface MemberOutcome {
  status: Outcome | "deleted";
  keptOptions?: true;
}

/** Waits for a call that something else started, and has it done again if the batch wants other options. */
export async function followMember(services: Services, { batchId, id }: BatchMember): Promise<MemberOutcome> {
  const { account } = services;
  const row = await leadingCallOf(services, id);
  const stored = row?.value;
  if (!stored || stored.status === "deleted") {
    const joined = await joinedCallOf(services, await readCall(account, id));
    return joined ? followMember(services, { batchId, id: joined.id }) : { status: "deleted" };
  }

  const status = await worstOfFile(services, id, stored);
  const { options, transcribeAgain } = await readBatch(account, batchId);
  const requested = options && keepingRedaction(stored.requested, options);
  if (!requested || isDeepStrictEqual(stored.requested ?? {}, requested)) return { status };
  const isTranscribed = stored.kind === "audio" && stored.stage !== "transcribe";
  if (isTranscribed && !transcribeAgain) return { status, keptOptions: true };

  await workOf(account, stored.id).erase();
  const call = await claimRun(services, row, { ...stored, requested, stage: "inspect", expired: undefined });
  if (call) await startRun(services, call);
  throw new NotReady(1);
}

/** Throws `NotReady` while the call runs. One that has long been still is looked at less often. */
function outcomeOf({ clock }: Services, record: CallRecord): Outcome {
  if (!isUnfinished(record)) return record.status as Outcome;
  const idleSeconds = (clock.now() - Date.parse(record.updatedAt)) / SECOND_MS;
  throw new NotReady(Math.min(Math.max(1, idleSeconds / 2), 300));
}

/** A file of several conversations is one input, and is as good as the worst of them. */
async function worstOfFile(services: Services, fileId: string, first: CallRecord): Promise<Outcome> {
  const outcomes = new Set([outcomeOf(services, first)]);
  // The last to start is the likeliest to be running still.
  for (let number = first.conversation?.of ?? 1; number > (first.conversation?.number ?? 1); number--) {
    const stored = await readCall(services.account, conversationId(fileId, number));
    if (stored && stored.status !== "deleted") outcomes.add(outcomeOf(services, stored));
  }
  return outcomes.has("failed") ? "failed" : outcomes.has("partial") ? "partial" : "succeeded";
}
