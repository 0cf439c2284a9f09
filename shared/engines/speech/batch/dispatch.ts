import { NotReady } from "../../../call/errors";
import { MINUTE_MS, SECOND_MS } from "../../../clock";
import type { Platform } from "../../../platform";
import { speechApi } from "../api";
import { collect } from "./collect";
import { HINT, ledgerIn, readSheet, SCHEDULE } from "./ledger";
import { remindCalls, REMINDER_MS } from "./outcomes";
import type { Calls, Pass } from "./pass";
import { submissionDueAtMs, submit } from "./submit";
import { noticesArrival } from "./summon";
import { listingDueAtMs, watch } from "./watch";

/** Submitting and collecting each take on about this many recordings in a pass, so that neither starves the other. */
const ALLOWANCE = 1000;

/** Bounds the delay when an event that should wake the dispatcher is lost. */
const LONGEST_WAIT_MS = 2 * MINUTE_MS;

async function beginPass(platform: Platform, calls: Calls): Promise<Pass> {
  const ledger = ledgerIn(platform.account);
  const [schedule, hint, jobs] = await Promise.all([
    ledger.schedule.get(SCHEDULE),
    ledger.hints.get(HINT),
    readSheet(ledger.jobs),
  ]);
  // After the jobs: a job is open only once its recordings name it, so no open job is seen without them.
  const entries = await readSheet(ledger.entries);
  const api = speechApi(platform);
  return { platform, api, calls, ledger, entries, jobs, schedule: schedule?.value ?? {}, hinted: !!hint, allowance: 0 };
}

async function talkToSpeech(pass: Pass): Promise<void> {
  const { clock } = pass.platform;
  if (clock.now() < (pass.schedule.quietUntilMs ?? 0)) return;
  try {
    for (const step of [submit, watch, collect]) {
      pass.allowance = ALLOWANCE;
      await step(pass);
    }
  } catch (error) {
    if (!(error instanceof NotReady)) throw error;
    pass.schedule.quietUntilMs = clock.now() + error.waitSeconds * SECOND_MS;
  }
}

function nextPassAtMs(pass: Pass): number | undefined {
  const { entries, jobs, schedule, platform } = pass;
  if (!entries.where(() => true).length && !jobs.where(() => true).length) return undefined;

  const jobsDueAtMs = jobs.where(({ stage }) => stage !== "open").map(({ value }) => value.notBeforeMs);
  const speechDueAtMs = Math.min(submissionDueAtMs(pass), listingDueAtMs(pass), ...jobsDueAtMs);
  const reminderAtMs = entries
    .where(({ stage }) => stage === "done")
    .reduce((first, { value }) => Math.min(first, value.sinceMs + REMINDER_MS), Infinity);
  const latestMs = platform.clock.now() + LONGEST_WAIT_MS;
  return Math.min(Math.max(speechDueAtMs, schedule.quietUntilMs ?? 0), reminderAtMs, latestMs);
}

async function saveSchedule(pass: Pass): Promise<void> {
  pass.schedule.nextPassAtMs = nextPassAtMs(pass);
  pass.schedule.gathering = pass.entries.where(({ stage }) => stage === "waiting").length > 0;
  await pass.ledger.schedule.put(SCHEDULE, pass.schedule);
}

/** One pass of the dispatcher. Returns the time of the next, or undefined when there is nothing left to do. */
export async function dispatch(platform: Platform, calls: Calls): Promise<number | undefined> {
  const pass = await beginPass(platform, calls);
  await talkToSpeech(pass);
  await remindCalls(pass);
  await saveSchedule(pass);

  // A call writes its entry and then reads the schedule; a pass writes the schedule and then reads
  // the entries. So either the call sees that it must wake the dispatcher, or the pass sees the call.
  if (!noticesArrival(platform, pass.schedule)) {
    pass.entries = await readSheet(pass.ledger.entries);
    await saveSchedule(pass);
  }
  return pass.schedule.nextPassAtMs;
}
