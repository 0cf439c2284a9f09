import { randomUUID } from "node:crypto";
import pMap from "p-map";
import { type BatchRef, type BatchRequest, type BatchView, batchViewSchema } from "../call/batch";
import { hashId } from "../call/id";
import { MINUTE_MS } from "../clock";
import type { Services } from "../services";
import {
  type BatchRecord,
  batchRows,
  closeBatch,
  openBatch,
  openBatches,
  readBatch,
  readSelection,
  replaceSelection,
} from "../storage/batches";
import { type Arrival, findArrival, listArrivals } from "../storage/inbox";
import { findPosted } from "../storage/posted";
import { unlessStatus } from "../storage/status";
import { claim } from "./admit";
import type { BatchMember, MemberOutcome } from "./batch-member";

export const PROCESS_BATCH = "processBatch";

const run = ({ orchestrations }: Services, batch: BatchRef): Promise<void> =>
  orchestrations.start(PROCESS_BATCH, `batch-${batch.batchId}`, batch);

export async function startBatch(services: Services, { prefix, names, ...how }: BatchRequest): Promise<string> {
  const { account } = services;
  const id = hashId(randomUUID());
  const counts = { total: 0, running: 0, succeeded: 0, partial: 0, failed: 0, deleted: 0, missing: 0, keptOptions: 0 };
  const batch: BatchRecord = { id, status: "running", counts, missingNames: [], windows: 0, ...how };
  await openBatch(account, batch, { prefix, names: names && [...new Set(names)] }, services.clock.now());
  await run(services, { batchId: id });
  return id;
}

export async function resumeBatches(services: Services, limit: number): Promise<void> {
  for (const { value } of await openBatches(services.account).list({ limit })) {
    const { batchId, sinceMs = 0 } = value;
    // Its request may still be writing it, unless that was before this worker began.
    const isFresh = sinceMs >= services.startedAtMs && services.clock.now() - sinceMs < MINUTE_MS;
    if (!isFresh && !(await services.orchestrations.isRunning(`batch-${batchId}`))) await run(services, { batchId });
  }
}

export async function viewBatch({ account }: Services, id: string): Promise<BatchView> {
  const { counts, open, ...batch } = await readBatch(account, id);
  const running = open?.size ?? 0;
  return batchViewSchema.parse({ ...batch, counts: { ...counts, running, total: counts.total + running } });
}

async function nextInputs(
  { account, settings }: Services,
  { id, cursor }: BatchRecord,
): Promise<{ arrivals: Arrival[]; missing: string[]; next?: string }> {
  const size = settings.AFTERCALL_BATCH_WINDOW;
  const selection = await readSelection(account, id);
  if (!selection.names) {
    return {
      ...(await listArrivals(account, { prefix: selection.prefix, marker: cursor, pageSize: size })),
      missing: [],
    };
  }

  if (!selection.posted) {
    selection.posted = await findPosted(account, selection.names);
    await replaceSelection(account, id, selection);
  }
  const posted = new Map(selection.posted);
  async function arrivalsNamed(name: string): Promise<Arrival[]> {
    const copies = await pMap(posted.get(name) ?? [], (blob) => findArrival(account, blob), { concurrency: 1 });
    // A posted name may be any text, so it goes in a listing's query and never in a path.
    const own = posted.has(name)
      ? (await unlessStatus([400], listArrivals(account, { prefix: name, pageSize: 1 })))?.arrivals.find(
          ({ upload }) => upload.blob === name,
        )
      : await findArrival(account, name);
    return [...copies, own].filter((arrival) => arrival !== undefined);
  }

  const start = Number(cursor ?? 0);
  const names = selection.names.slice(start, start + size);
  const found = await pMap(names, arrivalsNamed, { concurrency: 8 });
  return {
    arrivals: [...new Map(found.flat().map((arrival) => [arrival.id, arrival])).values()],
    missing: names.filter((_, index) => !found[index]?.length),
    next: start + size < selection.names.length ? String(start + size) : undefined,
  };
}

export async function admitWindow(
  services: Services,
  { batchId }: BatchRef,
): Promise<{ window: number; members: BatchMember[] }> {
  const batch = await readBatch(services.account, batchId);
  if (batch.status !== "running") return { window: batch.windows, members: [] };

  const { arrivals, missing, next } = await nextInputs(services, batch);
  const members = await pMap(
    arrivals,
    async (arrival) => ({ batchId, id: arrival.id, run: (await claim(services, arrival, batch.options))?.run }),
    { concurrency: 8 },
  );
  await batchRows(services.account).update(batchId, (now) =>
    now?.windows === batch.windows ? { ...now, open: { size: members.length, missing, next } } : undefined,
  );
  return { window: batch.windows, members };
}

export interface WindowReport extends BatchRef {
  window: number;
  outcomes: MemberOutcome[];
}

function withWindow({ open, ...batch }: BatchRecord, outcomes: MemberOutcome[]): BatchRecord {
  const missing = open?.missing ?? [];
  const counts = { ...batch.counts };
  counts.total += outcomes.length + missing.length;
  counts.missing += missing.length;
  for (const { status, keptOptions } of outcomes) {
    counts[status]++;
    if (keptOptions) counts.keptOptions++;
  }
  return {
    ...batch,
    counts,
    missingNames: [...batch.missingNames, ...missing].slice(0, 100),
    windows: batch.windows + 1,
    cursor: open?.next,
    status: open?.next ? "running" : "completed",
  };
}

/** Adds a window to the counts, once however often it is reported. */
export async function countWindow(
  { account }: Services,
  { batchId, window, outcomes }: WindowReport,
): Promise<{ more: boolean }> {
  await batchRows(account).update(batchId, (batch) =>
    batch?.status === "running" && batch.windows === window ? withWindow(batch, outcomes) : undefined,
  );
  const more = (await readBatch(account, batchId)).status === "running";
  if (!more) await closeBatch(account, batchId);
  return { more };
}

export async function failBatch(
  { account }: Services,
  { batchId, error }: BatchRef & Pick<BatchView, "error">,
): Promise<null> {
  await batchRows(account).update(batchId, (batch) => batch && { ...batch, status: "failed", open: undefined, error });
  await closeBatch(account, batchId);
  return null;
}
