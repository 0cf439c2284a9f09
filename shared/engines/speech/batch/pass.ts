import pMap from "p-map";
import { CallError, NotReady } from "../../../call/errors";
import { MINUTE_MS, SECOND_MS } from "../../../clock";
import { describeError, type LogFields } from "../../../log";
import type { Platform } from "../../../platform";
import type { Row } from "../../../storage/rows";
import type { Checkpoints } from "../../../call/engines";
import type { SpeechApi } from "../api";
import type { Entry, Job, Ledger, Schedule, Sheet } from "./ledger";

/** What the dispatcher needs of the pipeline. */
export interface Calls {
  /** False once a call is deleted or has ended. */
  isUnderWay(callId: string): Promise<boolean>;
  /** Those of the call's transcription. */
  checkpointsOf(callId: string): Checkpoints;
  wake(callId: string): Promise<void>;
}

/** What the steps of one pass of the dispatcher share. */
export interface Pass {
  platform: Platform;
  api: SpeechApi;
  calls: Calls;
  ledger: Ledger;
  /** Only those that it has needed so far. */
  entries: Sheet<Entry>;
  jobs: Sheet<Job>;
  /** The calls of the jobs whose entries it has read. */
  members: Map<string, string[]>;
  /** Changed in place, and saved when the pass ends. */
  schedule: Schedule;
  /** Whether a webhook has brought news since the last listing. */
  hinted: boolean;
  /** The recordings and files that this pass may still take on. */
  allowance: number;
}

export const MOST_SETBACKS = 8;
export const LONGEST_BACK_OFF_MS = 5 * MINUTE_MS;
const AT_ONCE = 12;

export const unavailable = (): CallError =>
  new CallError(
    "speech-unavailable",
    "Azure Speech or its storage kept failing. Check SPEECH_ENDPOINT and the service's health, then retry the call.",
  );

/** A job may wait for hours on a refusal, and meanwhile only the log can name the cure. */
export const describeFailure = (error: unknown): LogFields =>
  error instanceof CallError ? error.problem : describeError(error);

async function readMembers({ ledger, entries }: Pass, job: string): Promise<string[]> {
  // A job has no list if its pass died at once, or if a worker of version 0.1.0 made it during an upgrade.
  const callIds =
    (await ledger.members.get(job))?.value ??
    (await ledger.entries.list()).filter(({ value }) => value.job === job).map(({ key }) => key);
  await forAll(callIds, (callId) => entries.load(callId));
  return callIds;
}

/** The entries of the calls that were meant for a job, wherever they are now. */
export async function membersOf(pass: Pass, { key }: Row<Job>): Promise<Row<Entry>[]> {
  const callIds = pass.members.get(key) ?? (await readMembers(pass, key));
  pass.members.set(key, callIds);
  return callIds.flatMap((callId) => pass.entries.get(callId) ?? []);
}

export const recordingsOf = async (pass: Pass, job: Row<Job>, stage: "sent" | "done" = "sent"): Promise<Row<Entry>[]> =>
  (await membersOf(pass, job)).filter(({ value }) => value.stage === stage && value.job === job.key);

/** Tries every item, several at a time, and throws the first error only once nothing is under way. */
export async function forAll<T>(items: T[], action: (item: T) => Promise<unknown>): Promise<void> {
  const errors: unknown[] = [];
  await pMap(items, (item) => action(item).catch((error: unknown) => errors.push(error)), { concurrency: AT_ONCE });
  if (errors.length) throw errors[0];
}

export const isOverdue = ({ platform }: Pass, job: Row<Job>): boolean => job.value.deadlineAtMs <= platform.clock.now();

/**
 * Takes one job a step further, so that its trouble holds up no other job. A refusal, or too many
 * setbacks, goes to `giveUp`. Throttling concerns all jobs, and is thrown on.
 */
export async function advance(
  pass: Pass,
  { key }: Row<Job>,
  step: () => Promise<void>,
  giveUp: (pass: Pass, job: Row<Job>, error: CallError) => Promise<void>,
): Promise<void> {
  try {
    await step();
  } catch (error) {
    if (error instanceof NotReady) throw error;
    const { clock, log } = pass.platform;
    log("warn", "speech-job-setback", { job: key, ...describeFailure(error) });
    const job = pass.jobs.get(key);
    if (!job) return;
    const setbacks = job.value.setbacks + 1;
    if (error instanceof CallError) return giveUp(pass, job, error);
    if (setbacks > MOST_SETBACKS) return giveUp(pass, job, unavailable());
    const backOffMs = Math.min(2 ** setbacks * SECOND_MS, LONGEST_BACK_OFF_MS);
    await pass.jobs.change(job, { setbacks, notBeforeMs: clock.now() + backOffMs });
  }
}
