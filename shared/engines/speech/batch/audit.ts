// The entries are the truth, and a pass finds them only through tickets and jobs. This mends what leads to none.
import type { Platform } from "../../../platform";
import type { Row } from "../../../storage/rows";
import { AUDIT, type Entry, ledgerIn } from "./ledger";
import { forAll } from "./pass";
import { issueTicket } from "./tickets";

const PAGE = 500;

function byJob(entries: Row<Entry>[]): [job: string, entries: Row<Entry>[]][] {
  const groups = new Map<string, Row<Entry>[]>();
  for (const entry of entries) {
    const { job } = entry.value;
    if (job === undefined) continue;
    const group = groups.get(job) ?? [];
    group.push(entry);
    groups.set(job, group);
  }
  return [...groups];
}

async function mend({ account, clock }: Platform, entries: Row<Entry>[]): Promise<void> {
  const ledger = ledgerIn(account);
  const inStage = (stage: Entry["stage"], rows: Row<Entry>[]): Row<Entry>[] =>
    rows.filter(({ value }) => value.stage === stage);
  await forAll(inStage("waiting", entries), (entry) => issueTicket(ledger, entry));

  // After the entries: a job is there before any names it.
  const jobs = new Set((await ledger.jobs.list()).map(({ key }) => key));
  const nowMs = clock.now();
  for (const [job, strays] of byJob(entries).filter(([job]) => !jobs.has(job))) {
    await forAll(inStage("sent", strays), async (entry) => {
      const waiting = await ledger.entries.replace(entry, { ...entry.value, stage: "waiting", job: undefined });
      if (waiting) await issueTicket(ledger, waiting);
    });
    if (inStage("done", strays).length) {
      const times = { sentAtMs: nowMs, deadlineAtMs: nowMs, notBeforeMs: 0, remindAtMs: nowMs };
      await ledger.jobs.insert(job, { stage: "gone", setbacks: 0, ...times });
    }
  }
}

/** For the timer: goes round the entries, a page at a time. */
export async function auditPage(platform: Platform): Promise<void> {
  const { entries, cursors } = ledgerIn(platform.account);
  const after = (await cursors.get(AUDIT))?.value;
  const page = await entries.list({ after, limit: PAGE });
  if (page.length) await mend(platform, page);
  const next = page[PAGE - 1]?.key;
  if (next !== after) await (next ? cursors.put(AUDIT, next) : cursors.remove(AUDIT));
}

/** For the first pass on a ledger of version 0.1.0, which has entries and jobs alone. */
export async function auditAll(platform: Platform): Promise<void> {
  const ledger = ledgerIn(platform.account);
  const entries = await ledger.entries.list();
  await mend(platform, entries);
  for (const [job, rows] of byJob(entries)) {
    const callIds = rows.map(({ key }) => key);
    if (await ledger.jobs.get(job)) await ledger.members.insert(job, callIds);
  }
}
