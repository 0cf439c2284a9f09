import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import pMap from "p-map";
import { type BatchView, batchViewSchema } from "../call/batch";
import { CallError, NotReady } from "../call/errors";
import { hashId } from "../call/id";
import type { Overrides } from "../call/options";
import { isUnfinished } from "../call/record";
import type { Outcome } from "../call/result";
import { SECOND_MS } from "../clock";
import type { Services } from "../services";
import type { Account } from "../storage/account";
import { deleteBlobs, readJson, writeJson } from "../storage/blobs";
import { callRows } from "../storage/calls";
import { type Arrival, findArrival, listArrivals } from "../storage/inbox";
import { type Rows, rowsIn } from "../storage/rows";
import { workOf } from "../storage/work";
import { claim } from "./admit";
import { claimRun, startRun } from "./runs";

export const PROCESS_BATCH = "processBatch";

export interface BatchRequest {
  prefix?: string;
  names?: string[];
  options?: Overrides;
  transcribeAgain?: boolean;
}

export interface BatchRef {
  batchId: string;
}

/** A batch goes through its inputs a window at a time. Cursors hold blob names, so they stay out of histories. */
interface BatchRecord extends BatchView, Pick<BatchRequest, "options" | "transcribeAgain"> {
  /** How many windows have been counted. */
  windows: number;
  cursor?: string;
  /** The window in hand. */
  open?: { size: number; missing: string[]; next?: string };
}

const batchRows = ({ tables }: Account): Rows<BatchRecord> => rowsIn(tables.state, "batches");
const openBatches = ({ tables }: Account): Rows<BatchRef> => rowsIn(tables.state, "open-batches");
const selectionBlob = (batchId: string): string => `batches/${batchId}.json`;

const run = ({ orchestrations }: Services, batch: BatchRef): Promise<void> =>
  orchestrations.start(PROCESS_BATCH, `batch-${batch.batchId}`, batch);

export async function startBatch(services: Services, { prefix, names, ...how }: BatchRequest): Promise<string> {
  const { account } = services;
  const id = hashId(randomUUID());
  const counts = { total: 0, running: 0, succeeded: 0, partial: 0, failed: 0, deleted: 0, missing: 0, keptOptions: 0 };
  await writeJson(account.containers.work, selectionBlob(id), { prefix, names: names && [...new Set(names)] });
  await batchRows(account).put(id, { id, status: "running", counts, missingNames: [], windows: 0, ...how });
  await openBatches(account).put(id, { batchId: id });
  await run(services, { batchId: id });
  return id;
}

export async function resumeBatches(services: Services, limit: number): Promise<void> {
  for (const { value } of await openBatches(services.account).list({ limit })) {
    if (!(await services.orchestrations.isRunning(`batch-${value.batchId}`))) await run(services, value);
  }
}

async function readBatch(account: Account, id: string): Promise<BatchRecord> {
  const row = await batchRows(account).get(id);
  if (!row) throw new CallError("not-found", "No batch has this id.");
  return row.value;
}

export async function viewBatch({ account }: Services, id: string): Promise<BatchView> {
  const { counts, open, ...batch } = await readBatch(account, id);
  const running = open?.size ?? 0;
  return batchViewSchema.parse({ ...batch, counts: { ...counts, running, total: counts.total + running } });
}

/** A call of a batch. `run` is there if the batch claimed it, and so has to run it. */
export interface BatchMember extends BatchRef {
  id: string;
  run?: number;
}

async function nextInputs(
  { account, settings }: Services,
  { id, cursor }: BatchRecord,
): Promise<{ arrivals: Arrival[]; missing: string[]; next?: string }> {
  const size = settings.AFTERCALL_BATCH_WINDOW;
  const selection = await readJson<BatchRequest>(account.containers.work, selectionBlob(id));
  if (!selection)
    throw new CallError("work-lost", "The batch's list of inputs is gone from the work container. Send it again.");
  if (!selection.names) {
    return {
      ...(await listArrivals(account, { prefix: selection.prefix, marker: cursor, pageSize: size })),
      missing: [],
    };
  }

  const start = Number(cursor ?? 0);
  const names = selection.names.slice(start, start + size);
  const found = await pMap(names, (name) => findArrival(account, name), { concurrency: 8 });
  return {
    arrivals: found.filter((arrival) => arrival !== undefined),
    missing: names.filter((_, index) => !found[index]),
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

export interface MemberOutcome {
  status: Outcome | "deleted";
  keptOptions?: true;
}

/** Waits for a call that something else started, and has it done again if the batch wants other options. */
export async function followMember(services: Services, { batchId, id }: BatchMember): Promise<MemberOutcome> {
  const { account, clock } = services;
  const row = await callRows(account, id).get(id);
  const stored = row?.value;
  if (!stored || stored.status === "deleted") return { status: "deleted" };
  if (isUnfinished(stored)) {
    const idleSeconds = (clock.now() - Date.parse(stored.updatedAt)) / SECOND_MS;
    throw new NotReady(Math.min(Math.max(1, idleSeconds / 2), 300));
  }

  const status = stored.status as Outcome;
  const { options, transcribeAgain } = await readBatch(account, batchId);
  if (!options || isDeepStrictEqual(stored.requested ?? {}, options)) return { status };
  const isTranscribed = stored.kind === "audio" && stored.stage !== "transcribe";
  if (isTranscribed && !transcribeAgain) return { status, keptOptions: true };

  await workOf(account, id).erase();
  const call = await claimRun(services, row, { ...stored, requested: options, stage: "inspect", expired: undefined });
  if (call) await startRun(services, call);
  throw new NotReady(1);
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
  if (!more) await close(account, batchId);
  return { more };
}

export async function failBatch(
  { account }: Services,
  { batchId, error }: BatchRef & Pick<BatchView, "error">,
): Promise<null> {
  await batchRows(account).update(batchId, (batch) => batch && { ...batch, status: "failed", open: undefined, error });
  await close(account, batchId);
  return null;
}

async function close(account: Account, batchId: string): Promise<void> {
  await deleteBlobs(account.containers.work, [selectionBlob(batchId)]);
  await openBatches(account).remove(batchId);
}
