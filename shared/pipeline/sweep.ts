import pMap from "p-map";
import { type CallRef, instanceIdOf } from "../call/record";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "../clock";
import { describeError } from "../log";
import { resumeAnnouncements } from "../notify/announcements";
import { keyAt, scanIndex } from "../review/call-index";
import type { Services } from "../services";
import { deleteBlobs, listPage } from "../storage/blobs";
import { callRows, expiringWork, openRuns, readCall } from "../storage/calls";
import { listArrivals } from "../storage/inbox";
import { type Row, rowsIn } from "../storage/rows";
import { unlessMissing } from "../storage/status";
import { listWork, workOf } from "../storage/work";
import { admit } from "./admit";
import { resumeBatches } from "./batch";
import { deleteCall } from "./delete";
import { resumeErasures } from "./erasure";
import { publishFailure } from "./publish";
import { claimRun, isCurrent, startRun, timestamp } from "./runs";
import { tidyUp } from "./tidy-up";
import { admitDeadLetter } from "./upload-events";

/** Each part of a sweep takes one page, and the next sweep takes the next. */
const PAGE_SIZE = 1000;

/** A call that stalls this often at one stage is probably what kills its worker. */
const MOST_STALLS = 10;

/** Mends whatever a lost event or a crash has left undone. */
export async function sweep(services: Services, pageSize = PAGE_SIZE): Promise<void> {
  const parts = [
    resumeStalled,
    admitDeadLetters,
    admitMissed,
    clearExpired,
    clearStrays,
    deleteOld,
    resumeBatches,
    resumeErasures,
    resumeAnnouncements,
  ];
  await eachOnItsOwn(services, parts, (part) => part(services, pageSize));
}

/** One fault holds up nothing else, and a later sweep comes to that item again. */
async function eachOnItsOwn<T>({ log }: Services, items: T[], mend: (item: T) => Promise<unknown>): Promise<void> {
  const report = (error: unknown): void => log("error", "sweep.faulted", describeError(error));
  await pMap(items, (item) => mend(item).catch(report), { concurrency: 8 });
}

/** Runs `visit` from where it stopped last time. It says where to go on, or undefined to start over. */
async function fromCursor(
  { account }: Services,
  name: string,
  visit: (from?: string) => Promise<string | undefined>,
): Promise<void> {
  const cursors = rowsIn<{ from?: string }>(account.tables.state, "cursors");
  const from = (await cursors.get(name))?.value.from;
  const next = await visit(from);
  if (next !== from) await cursors.put(name, { from: next });
}

/** A round of a large inbox takes days. These name their blobs, so they need none. */
function admitDeadLetters(services: Services, pageSize: number): Promise<void> {
  return fromCursor(services, "dead-letters", async (marker) => {
    const page = await unlessMissing(listPage(services.account.deadLetters, { marker, pageSize }));
    await eachOnItsOwn(services, page?.items ?? [], ({ name }) => admitDeadLetter(services, name));
    return page?.next;
  });
}

function admitMissed(services: Services, pageSize: number): Promise<void> {
  const { account, clock } = services;
  // Data Lake and SFTP list a file while it is still being written. Azurite has neither.
  const settledBeforeMs = account.isLocal ? Infinity : clock.now() - 15 * MINUTE_MS;
  return fromCursor(services, "inbox", async (marker) => {
    const { arrivals, next } = await listArrivals(account, { marker, pageSize });
    const settled = arrivals.filter(({ modifiedMs }) => modifiedMs < settledBeforeMs);
    await eachOnItsOwn(services, settled, (arrival) => admit(services, arrival));
    return next;
  });
}

function resumeStalled(services: Services, pageSize: number): Promise<void> {
  const { account, clock, log } = services;
  return fromCursor(services, "open-runs", async (after) => {
    const open = await openRuns(account).list({ after, limit: pageSize });
    const oldestMs = Math.min(clock.now(), ...open.map(({ value }) => value.sinceMs));
    log("info", "sweep.backlog", { openRuns: open.length, oldestSeconds: Math.round((clock.now() - oldestMs) / 1000) });
    await eachOnItsOwn(services, open, ({ value: { sinceMs, ...call } }) => resume(services, call, sinceMs));
    return open.length < pageSize ? undefined : open.at(-1)?.key;
  });
}

async function resume(services: Services, call: CallRef, sinceMs: number): Promise<void> {
  const { account, clock, log, orchestrations } = services;
  // A run is claimed a moment before it is started. One claimed before this worker began need not be waited for.
  const isFresh = sinceMs >= services.startedAtMs && clock.now() - sinceMs < MINUTE_MS;
  if (isFresh || (await orchestrations.isRunning(instanceIdOf(call)))) return;

  const row = await callRows(account, call.id).get(call.id);
  const stored = row?.value;
  if ((stored?.run ?? 0) < call.run) {
    // The claim never went through, or is about to.
    if (clock.now() - sinceMs > 10 * MINUTE_MS) await openRuns(account).remove(instanceIdOf(call));
    return;
  }
  if (!isCurrent(stored, call)) return tidyUp(services, call, stored);

  const stalls = (stored.stalls ?? 0) + 1;
  if (stalls > MOST_STALLS) {
    const message = `The call stopped ${stalls} times in its ${stored.stage} stage. Look in the logs for its id, then retry it.`;
    await publishFailure(services, { ...call, error: { code: "stalled", message } });
    return;
  }
  const next = await claimRun(services, row, { ...stored, stalls });
  if (!next) return;
  log("warn", "call.resumed", { callId: call.id, stage: stored.stage });
  await startRun(services, next);
  await openRuns(account).remove(instanceIdOf(call));
}

async function clearExpired(services: Services, pageSize: number): Promise<void> {
  const due = await expiringWork(services.account).list({ before: timestamp(services), limit: pageSize });
  await eachOnItsOwn(services, due, (row) => expire(services, row));
}

async function expire({ account }: Services, { key, value: { id, run } }: Row<CallRef>): Promise<void> {
  // Marked first, so that a retry at this very moment does not count on the work.
  const marked = await callRows(account, id).update(id, (stored) =>
    stored?.run === run && stored.status !== "deleted" ? { ...stored, expired: true } : undefined,
  );
  if (marked) await workOf(account, id).erase();
  await expiringWork(account).remove(key);
}

/** A late copy of an activity clears what it wrote, unless it dies first. Then this does, an hour later. */
function clearStrays(services: Services, pageSize: number): Promise<void> {
  const { account, clock } = services;
  return fromCursor(services, "work", async (marker) => {
    const { blobs, next } = await listWork(account, { marker, pageSize });
    const old = blobs.filter(({ modifiedMs }) => modifiedMs < clock.now() - HOUR_MS);
    await eachOnItsOwn(services, [...new Set(old.map(({ callId }) => callId))], async (id) => {
      const stored = await readCall(account, id);
      const needsNoWork = stored?.status === "deleted" || stored?.status === "succeeded" || stored?.expired;
      const names = old.filter(({ callId }) => callId === id).map(({ name }) => name);
      if (needsNoWork) await deleteBlobs(account.containers.work, names);
    });
    return next;
  });
}

async function deleteOld(services: Services, pageSize: number): Promise<void> {
  const days = services.settings.AFTERCALL_RESULT_DAYS;
  if (days === 0) return;
  for await (const { found } of scanIndex(services.account, {
    after: keyAt(services.clock.now() - days * DAY_MS),
    pageSize,
  })) {
    await eachOnItsOwn(services, found, ({ value }) => deleteCall(services, value.id));
    return;
  }
}
