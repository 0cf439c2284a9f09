import { randomUUID } from "node:crypto";
import { NotReady } from "../../../call/errors";
import { HOUR_MS, MINUTE_MS } from "../../../clock";
import type { Row } from "../../../storage/rows";
import type { Entry, Job, Ticket } from "./ledger";
import { readLinks } from "./links";
import { dropIfAbandoned, failJob, forget, holdOrFailJob, loseJob } from "./outcomes";
import { advance, forAll, type Pass, recordingsOf } from "./pass";
import { sourceKey } from "./sources";
import { firstTickets, ticketKey, ticketsLike } from "./tickets";
import { countJob, hasRoom, windowMs } from "./window";

const MOST_RECORDINGS = 1000;

/** Longer than a request may take, so that a job is not looked up while another dispatcher is sending it. */
const SENDING_MS = 2 * MINUTE_MS;

/** A deadline is noticed only at the next listing, and storage has a clock of its own. */
const LINK_MARGIN_MS = 2 * HOUR_MS;

/** The oldest recordings that can share a job with this one. Tickets that have outlived their wait are thrown away. */
async function groupOf(pass: Pass, first: Row<Ticket>): Promise<Row<Entry>[]> {
  const { ledger, entries } = pass;
  const tickets = await ticketsLike(ledger, first, MOST_RECORDINGS);
  pass.allowance -= tickets.length;
  const holderOf = ({ key, value }: Row<Ticket>): Row<Entry> | undefined => {
    const entry = entries.get(value.callId);
    return entry?.value.stage === "waiting" && ticketKey(entry) === key ? entry : undefined;
  };
  await forAll(tickets, async (ticket) => {
    await entries.load(ticket.value.callId);
    if (!holderOf(ticket)) await ledger.tickets.remove(ticket.key);
  });
  return tickets.flatMap((ticket) => holderOf(ticket) ?? []);
}

/** Those whose results can be told apart. */
function oneJobOf(group: Row<Entry>[]): Row<Entry>[] {
  const bySource = new Map<string, Row<Entry>>();
  for (const entry of group) {
    const key = sourceKey(entry.value.blob);
    if (!bySource.has(key)) bySource.set(key, entry);
  }
  return [...bySource.values()];
}

async function send(pass: Pass, job: Row<Job>): Promise<void> {
  const { platform, jobs } = pass;
  const recordings = (await recordingsOf(pass, job)).map(({ value }) => value);
  const recognition = recordings[0]?.recognition;
  if (!recognition) return forget(pass, job);

  const now = platform.clock.now();
  const deadlineAtMs = now + platform.settings.SPEECH_DEADLINE_HOURS * HOUR_MS;
  const blobs = recordings.map(({ blob }) => blob);
  const links = await readLinks(platform, blobs, deadlineAtMs + LINK_MARGIN_MS);
  const sending = { sender: randomUUID(), sentAtMs: now, deadlineAtMs, notBeforeMs: now + SENDING_MS };
  const held = await jobs.change(job, sending);
  // While this pass stalled, another may have dropped the job as empty.
  if (!held) return jobs.get(job.key) ? undefined : loseJob(pass, job);

  const { id } = await pass.api.submit({ name: job.key, links, recognition }).catch(async (error: unknown) => {
    if (error instanceof NotReady) await jobs.change(held, { sender: undefined, notBeforeMs: 0 });
    throw error;
  });
  await open(pass, held, id);
  platform.log("info", "speech-job-submitted", { job: job.key, recordings: links.length });
}

async function open({ jobs }: Pass, job: Row<Job>, id: string): Promise<void> {
  await jobs.change(job, { stage: "open", id, setbacks: 0, notBeforeMs: 0 });
}

/** Speech has no idempotency key, so a job that may have reached it is looked up by its name first. */
async function sendAgain(pass: Pass, job: Row<Job>): Promise<void> {
  const listed = job.value.sender ? await pass.api.list({ filter: `displayName eq '${job.key}'` }) : undefined;
  const arrived = listed?.values.find(({ displayName }) => displayName === job.key);
  // Speech does not have the job, so a refusal from here on costs nothing.
  await (arrived ? open(pass, job, arrived.id) : advance(pass, job, () => send(pass, job), failJob));
}

/** Each recording is claimed by a conditional write, so it goes into one job however many dispatchers run. */
async function fillAndSend(pass: Pass, job: Row<Job>, recordings: Row<Entry>[]): Promise<void> {
  async function claim(entry: Row<Entry>): Promise<boolean> {
    const sent = { stage: "sent", job: job.key, submissions: entry.value.submissions + 1 } as const;
    if (!(await dropIfAbandoned(pass, entry)) && !(await pass.entries.change(entry, sent))) return false;
    await pass.ledger.tickets.remove(ticketKey(entry));
    return true;
  }

  const callIds = recordings.map(({ key }) => key);
  pass.members.set(job.key, callIds);
  await pass.ledger.members.put(job.key, callIds);

  // Whoever gets the oldest gets them all, so two dispatchers do not split a job between them.
  const [oldest, ...others] = recordings;
  if (oldest && (await claim(oldest))) await forAll(others, claim);
  await send(pass, job);
}

/** Makes a job of every group whose window has closed, and sends again those that did not get through. */
export async function submit(pass: Pass): Promise<void> {
  const { clock } = pass.platform;
  for (const job of pass.jobs.where(({ stage, notBeforeMs }) => stage === "unsent" && notBeforeMs <= clock.now())) {
    await advance(pass, job, () => sendAgain(pass, job), holdOrFailJob);
  }

  const isDue = ({ value }: Row<Ticket | Entry>): boolean => value.sinceMs + windowMs(pass) <= clock.now();
  for (const first of hasRoom(pass) ? await firstTickets(pass.ledger) : []) {
    if (!hasRoom(pass) || pass.allowance <= 0 || !isDue(first)) return;
    const recordings = oneJobOf(await groupOf(pass, first));
    if (!recordings.some(isDue)) continue;

    countJob(pass);
    const now = clock.now();
    const unsent = { stage: "unsent", sentAtMs: now, deadlineAtMs: now, notBeforeMs: now + SENDING_MS } as const;
    const job = await pass.jobs.add(`aftercall-${randomUUID()}`, { ...unsent, setbacks: 0 });
    if (job) await advance(pass, job, () => fillAndSend(pass, job, recordings), failJob);
  }
}
