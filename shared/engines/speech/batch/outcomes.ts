import type { CallError } from "../../../call/errors";
import type { RawTranscript } from "../../../call/transcript";
import { SECOND_MS } from "../../../clock";
import type { Row } from "../../../storage/rows";
import { type Failure, isOutOfReach, isPassing, transcriptionFailed } from "../refusals";
import { type Entry, type Job, TRANSCRIPT } from "./ledger";
import { forAll, isOverdue, LONGEST_BACK_OFF_MS, membersOf, type Pass, recordingsOf } from "./pass";
import { issueTicket } from "./tickets";

export const MOST_SUBMISSIONS = 3;

/** A call that has not taken its outcome after this long is woken again. */
const REMINDER_MS = 20 * SECOND_MS;

export const nextReminder = ({ platform }: Pass): Pick<Job, "remindAtMs"> => ({
  remindAtMs: platform.clock.now() + REMINDER_MS,
});

/** Leaves nothing of a call that is no longer there to take its outcome. */
export async function dropIfAbandoned({ calls, entries }: Pass, { key }: Row<Entry>): Promise<boolean> {
  if (await calls.isUnderWay(key)) return false;
  await calls.checkpointsOf(key).remove(TRANSCRIPT);
  await entries.remove(key);
  return true;
}

export async function succeed(pass: Pass, entry: Row<Entry>, transcript: RawTranscript): Promise<void> {
  if (await dropIfAbandoned(pass, entry)) return;
  await pass.calls.checkpointsOf(entry.key).write(TRANSCRIPT, transcript);
  const done = await pass.entries.change(entry, { stage: "done" });
  // The call may have been deleted during the write.
  if (!done) await dropIfAbandoned(pass, entry);
}

export async function fail(pass: Pass, entry: Row<Entry>, { problem }: CallError): Promise<void> {
  await pass.entries.change(entry, { stage: "done", problem });
}

async function requeue(pass: Pass, entry: Row<Entry>): Promise<void> {
  const waiting = await pass.entries.change(entry, {
    stage: "waiting",
    sinceMs: pass.platform.clock.now(),
    job: undefined,
  });
  if (waiting) await issueTicket(pass.ledger, waiting);
}

export function retryOrFail(pass: Pass, entry: Row<Entry>, failure: Failure): Promise<void> {
  const { submissions } = entry.value;
  return isPassing(failure) && submissions < MOST_SUBMISSIONS
    ? requeue(pass, entry)
    : fail(pass, entry, transcriptionFailed(failure, { submissions }));
}

export async function failJob(pass: Pass, job: Row<Job>, error: CallError): Promise<void> {
  await forAll(await recordingsOf(pass, job), (entry) => fail(pass, entry, error));
  await spend(pass, job);
}

/** For a job that may be paid for. It outlasts an outage or a change of keys, as its calls would be billed again. */
export async function holdOrFailJob(pass: Pass, job: Row<Job>, error: CallError): Promise<void> {
  if (!isOutOfReach(error) || isOverdue(pass, job)) return failJob(pass, job, error);
  await pass.jobs.change(job, { notBeforeMs: pass.platform.clock.now() + LONGEST_BACK_OFF_MS });
}

export async function loseJob(pass: Pass, job: Row<Job>): Promise<void> {
  const failure = { code: "Transient", message: "The job was deleted or expired before its results were read." };
  await forAll(await recordingsOf(pass, job), (entry) => retryOrFail(pass, entry, failure));
  await forget(pass, job);
}

/** For a job whose recordings all have their outcome. */
export async function spend(pass: Pass, job: Row<Job>): Promise<void> {
  if (job.value.id) await pass.jobs.change(job, { stage: "spent", setbacks: 0, notBeforeMs: 0, ...nextReminder(pass) });
  else await forget(pass, job);
}

async function discard({ ledger, jobs }: Pass, { key }: Row<Job>): Promise<void> {
  await ledger.members.remove(key);
  await jobs.remove(key);
}

/** Calls are woken only now, because a command that has all its results exits, and would leave the job in Speech. */
export async function forget(pass: Pass, job: Row<Job>): Promise<void> {
  // A pass may have died between putting a recording back and issuing its ticket.
  const waiting = (await membersOf(pass, job)).filter(({ value }) => value.stage === "waiting");
  await forAll(waiting, (entry) => issueTicket(pass.ledger, entry));

  const done = await recordingsOf(pass, job, "done");
  if (!done.length) return discard(pass, job);
  await pass.jobs.change(job, { stage: "gone", failure: undefined, ...nextReminder(pass) });
  await forAll(done, ({ key }) => pass.calls.wake(key));
}

/** Mends lost wake events, and lets go of a job once none of its calls needs one. */
export async function remindCalls(pass: Pass): Promise<void> {
  const now = pass.platform.clock.now();
  for (const job of pass.jobs.where(({ remindAtMs = Infinity }) => remindAtMs <= now)) {
    await forAll(await recordingsOf(pass, job, "done"), async (entry) => {
      if (!(await dropIfAbandoned(pass, entry))) await pass.calls.wake(entry.key);
    });
    if ((await recordingsOf(pass, job, "done")).length) await pass.jobs.change(job, nextReminder(pass));
    else if (job.value.stage === "gone") await discard(pass, job);
    else await pass.jobs.change(job, { remindAtMs: undefined });
  }
}
