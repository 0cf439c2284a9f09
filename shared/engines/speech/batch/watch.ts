import { CallError, NotReady } from "../../../call/errors";
import { MINUTE_MS, SECOND_MS } from "../../../clock";
import type { Row } from "../../../storage/rows";
import type { Page } from "../api";
import { withoutNames } from "../refusals";
import type { Transcription } from "../replies";
import { OWN_JOB_DESCRIPTION } from "../versions";
import { HINT, type Job, type Schedule } from "./ledger";
import { failJob, loseJob } from "./outcomes";
import { describeFailure, isOverdue, MOST_SETBACKS, type Pass, recordingsOf, unavailable } from "./pass";

/** A poll interval of 0 must not become a busy loop. */
const SHORTEST_POLL_MS = 100;

/** The gap doubles with every webhook that brings no finished job, so a stream of them costs about as much as polling. */
const HINT_GAP_MS = { first: SECOND_MS, longest: MINUTE_MS };

const openJobs = ({ jobs }: Pass): Row<Job>[] => jobs.where(({ stage }) => stage === "open");

export function listingDueAtMs(pass: Pass): number {
  const { listedAtMs = 0, listAgainAtMs = 0, hintGapMs = 0, listing } = pass.schedule;
  const open = openJobs(pass);
  if (!open.length) return Infinity;
  if (listing) return 0;

  const pollMs = Math.max(pass.platform.settings.SPEECH_POLL_SECONDS * SECOND_MS, SHORTEST_POLL_MS);
  const firstSentAtMs = Math.min(...open.map(({ value }) => value.sentAtMs));
  const pollAtMs = Math.max(Math.max(listedAtMs, firstSentAtMs) + pollMs, listAgainAtMs);
  return pass.hinted ? Math.min(pollAtMs, listedAtMs + hintGapMs) : pollAtMs;
}

type Listing = NonNullable<Schedule["listing"]>;

async function note(pass: Pass, job: Row<Job>, { finished, error }: Transcription): Promise<void> {
  if (finished) {
    const names = error ? (await recordingsOf(pass, job)).map(({ value }) => value.blob.name) : [];
    await pass.jobs.change(job, { stage: "finished", failure: error && withoutNames(error, names) });
    pass.schedule.hintGapMs = 0;
  } else if (isOverdue(pass, job)) {
    const hours = pass.platform.settings.SPEECH_DEADLINE_HOURS;
    const message = `Azure Speech did not finish within ${hours} hours. Retry the call, or raise SPEECH_DEADLINE_HOURS.`;
    await failJob(pass, job, new CallError("speech-timeout", message));
  }
}

/** A project can be deleted while its jobs live on, so a listing that is not found counts as one that shows none. */
async function nextPage({ api }: Pass, listing: Listing): Promise<Page<Transcription>> {
  try {
    return await api.list({ filter: `description eq '${OWN_JOB_DESCRIPTION}'`, cursor: listing.cursor });
  } catch (error) {
    if (!(error instanceof CallError && error.code === "speech-not-found")) throw error;
    listing.notFound = error.problem;
    return { values: [] };
  }
}

/** Notes its place as it goes, so that a listing of many pages gets through however often it is throttled. */
async function list(pass: Pass, listing: Listing): Promise<void> {
  const { api, schedule, platform } = pass;
  const unseen = (): Row<Job>[] => openJobs(pass).filter(({ key }) => listing.unseen.includes(key));

  async function see(job: Row<Job>, shown: Transcription | undefined): Promise<void> {
    if (shown) await note(pass, job, shown);
    // Under a wrong address nothing is found, which says nothing of the job.
    else if (!listing.notFound) await loseJob(pass, job);
    listing.unseen = listing.unseen.filter((key) => key !== job.key);
  }

  while (!listing.ended && unseen().length) {
    const page = await nextPage(pass, listing);
    schedule.listAgainAtMs = platform.clock.now() + (page.retryAfterSeconds ?? 0) * SECOND_MS;
    for (const job of unseen()) {
      const shown = page.values.find(({ id }) => id === job.value.id);
      if (shown) await see(job, shown);
    }
    listing.cursor = page.next;
    listing.ended = !page.next;
  }

  // Pages skip entries when a job is deleted between them, so only Speech's 404 proves a job gone.
  for (const job of unseen()) await see(job, await api.get(job.value.id ?? ""));
  if (listing.notFound) throw new CallError(listing.notFound.code, listing.notFound.message);
}

/** Speech goes on with the jobs, and bills them. So whatever is wrong with the listing, they wait for it to be mended. */
async function listingFailed(pass: Pass, error: unknown): Promise<void> {
  const { schedule, platform } = pass;
  platform.log("warn", "speech-listing-failed", describeFailure(error));
  const failures = (schedule.failedListings ?? 0) + 1;
  schedule.failedListings = failures;
  for (const job of openJobs(pass).filter((job) => isOverdue(pass, job))) {
    if (error instanceof CallError) await failJob(pass, job, error);
    else if (failures > MOST_SETBACKS) await failJob(pass, job, unavailable());
  }
}

async function takeHint(pass: Pass): Promise<void> {
  if (pass.hinted) await pass.ledger.hints.remove(HINT);
  pass.hinted = false;
}

/** Learns the state of all open jobs from one listing, when a poll is due or a webhook has brought news. */
export async function watch(pass: Pass): Promise<void> {
  const { schedule } = pass;
  const { clock } = pass.platform;
  if (!openJobs(pass).length) {
    schedule.listing = undefined;
    return takeHint(pass);
  }
  if (listingDueAtMs(pass) > clock.now()) return;

  if (!schedule.listing) {
    const doubled = Math.max(2 * (schedule.hintGapMs ?? 0), HINT_GAP_MS.first);
    if (pass.hinted) schedule.hintGapMs = Math.min(doubled, HINT_GAP_MS.longest);
    await takeHint(pass);
    schedule.listing = { unseen: openJobs(pass).map(({ key }) => key) };
  }
  try {
    await list(pass, schedule.listing);
    schedule.failedListings = 0;
  } catch (error) {
    if (error instanceof NotReady) throw error;
    await listingFailed(pass, error);
  }
  schedule.listing = undefined;
  schedule.listedAtMs = clock.now();
}
