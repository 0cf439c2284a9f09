import { NotReady } from "../../../call/errors";
import { MINUTE_MS, SECOND_MS } from "../../../clock";
import type { Platform } from "../../../platform";
import { speechApi } from "../api";
import { auditAll } from "./audit";
import { collect } from "./collect";
import { HINT, ledgerIn, SCHEDULE, sheetOf } from "./ledger";
import { remindCalls } from "./outcomes";
import type { Calls, Pass } from "./pass";
import { submit } from "./submit";
import { noticesArrival } from "./summon";
import { firstTickets } from "./tickets";
import { listingDueAtMs, watch } from "./watch";
import { hasRoom, windowMs } from "./window";

/** Submitting and collecting each take on about this many recordings in a pass, so that neither starves the other. */
const ALLOWANCE = 1000;

/** Bounds the delay when an event that should wake the dispatcher is lost. */
const LONGEST_WAIT_MS = 2 * MINUTE_MS;

async function beginPass(platform: Platform, calls: Calls): Promise<Pass> {
  const ledger = ledgerIn(platform.account);
  const [schedule, hint] = await Promise.all([ledger.schedule.get(SCHEDULE), ledger.hints.get(HINT)]);
  if (!schedule?.value.audited) await auditAll(platform);
  return {
    platform,
    api: speechApi(platform),
    calls,
    ledger,
    // Entries are read after the jobs: a job is open only once its recordings name it, so none is seen without them.
    jobs: sheetOf(ledger.jobs, await ledger.jobs.list()),
    entries: sheetOf(ledger.entries),
    members: new Map(),
    schedule: { ...schedule?.value, audited: true },
    hinted: !!hint,
    allowance: 0,
  };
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

function nextPassAtMs(pass: Pass, submissionDueAtMs: number): number | undefined {
  const { schedule, platform } = pass;
  const jobs = pass.jobs.where(() => true).map(({ value }) => value);
  if (!jobs.length && submissionDueAtMs === Infinity) return undefined;

  const jobsDueAtMs = jobs.filter(({ stage }) => stage !== "open" && stage !== "gone").map((job) => job.notBeforeMs);
  const speechDueAtMs = Math.min(submissionDueAtMs, listingDueAtMs(pass), ...jobsDueAtMs);
  const remindersAtMs = jobs.map(({ remindAtMs = Infinity }) => remindAtMs);
  const latestMs = platform.clock.now() + LONGEST_WAIT_MS;
  return Math.min(Math.max(speechDueAtMs, schedule.quietUntilMs ?? 0), ...remindersAtMs, latestMs);
}

async function saveSchedule(pass: Pass): Promise<void> {
  const { schedule, ledger } = pass;
  const [oldest] = hasRoom(pass) ? await firstTickets(ledger) : [];
  schedule.windowMs = windowMs(pass);
  schedule.gathering = oldest !== undefined || !hasRoom(pass);
  schedule.nextPassAtMs = nextPassAtMs(pass, (oldest?.value.sinceMs ?? Infinity) + schedule.windowMs);
  await ledger.schedule.put(SCHEDULE, schedule);
}

/** One pass of the dispatcher. Returns the time of the next, or undefined when there is nothing left to do. */
export async function dispatch(platform: Platform, calls: Calls): Promise<number | undefined> {
  const pass = await beginPass(platform, calls);
  await talkToSpeech(pass);
  await remindCalls(pass);
  await saveSchedule(pass);

  // A call writes its ticket and then reads the schedule; a pass writes the schedule and then reads
  // the tickets. So either the call sees that it must wake the dispatcher, or the pass sees the call.
  if (!noticesArrival(platform, pass.schedule)) await saveSchedule(pass);
  return pass.schedule.nextPassAtMs;
}
