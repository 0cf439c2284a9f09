// Each step reads the erasure's row, does one thing, and writes the row back if nobody else has. What a page shows is
// noted before it is removed, so a step that dies or runs twice neither misses a call nor counts it twice.
import { randomUUID } from "node:crypto";
import pMap from "p-map";
import {
  type ErasureRef,
  type ErasureRequest,
  type ErasureView,
  erasureViewSchema,
  type KeptUpload,
} from "../../call/erasure";
import { NotReady } from "../../call/errors";
import { hashId } from "../../call/id";
import { instanceIdOf } from "../../call/record";
import { MINUTE_MS, SECOND_MS } from "../../clock";
import { ledgerIn } from "../../engines/speech/batch/ledger";
import { DISPATCHER } from "../../engines/speech/batch/summon";
import { CACHE_CHECK_SECONDS } from "../../review/store/cache";
import { fileChanges } from "../../review/store/filing";
import type { Services } from "../../services";
import { readCall } from "../../storage/calls";
import {
  awaitedBy,
  dropSelection,
  type ErasureRecord,
  erasureRows,
  type Findings,
  openErasure,
  openErasures,
  readErasure,
  readSelection,
} from "../../storage/erasures";
import { timestamp } from "../runs";
import { tidyUp } from "../tidy-up";
import { findCalls, findInInbox, type Page } from "./find";
import { removeFindings } from "./remove";

export const PROCESS_ERASURE = "processErasure";

/** So many calls are erased between two writes of the row. */
const CALLS_A_STEP = 16;

const run = ({ orchestrations }: Services, erasure: ErasureRef): Promise<void> =>
  orchestrations.start(PROCESS_ERASURE, `erasure-${erasure.erasureId}`, erasure);

export async function startErasure(services: Services, { ids, fields, ...how }: ErasureRequest): Promise<string> {
  const id = hashId(randomUUID());
  const counts = { calls: 0, missing: 0, uploads: 0, keptUploads: 0 };
  const erasure: ErasureRecord = {
    id,
    status: "running",
    stage: "calls",
    createdAt: timestamp(services),
    counts,
    kept: [],
    ...how,
  };
  await openErasure(services.account, erasure, { ids: ids && [...new Set(ids)], fields });
  await run(services, { erasureId: id });
  return id;
}

export async function resumeErasures(services: Services, limit: number): Promise<void> {
  for (const { value } of await openErasures(services.account).list({ limit })) {
    if (!(await services.orchestrations.isRunning(`erasure-${value.erasureId}`))) await run(services, value);
  }
}

export const viewErasure = async ({ account }: Services, id: string): Promise<ErasureView> =>
  erasureViewSchema.parse((await readErasure(account, id)).value);

const ageMsOf = ({ clock }: Services, { createdAt }: ErasureRecord): number => clock.now() - Date.parse(createdAt);

function withCounts(erasure: ErasureRecord, more: Partial<ErasureView["counts"]>, kept: KeptUpload[]): ErasureRecord {
  const { calls, missing, uploads, keptUploads } = erasure.counts;
  const counts = {
    calls: calls + (more.calls ?? 0),
    missing: missing + (more.missing ?? 0),
    uploads: uploads + (more.uploads ?? 0),
    keptUploads: keptUploads + kept.length,
  };
  return { ...erasure, counts, kept: [...erasure.kept, ...kept].slice(0, 100) };
}

const SELECTION_LOST = {
  code: "work-lost",
  message: "The erasure's selection is gone from the work container, so it may have missed calls. Send it again.",
};

/** The first look through `inbox` has counted the uploads that stay. */
const unreported = ({ kept }: ErasureRecord, page: Page): Page => ({
  ...page,
  uploads: page.uploads.filter(({ callId }) => !kept.some((each) => each.callId === callId)),
  kept: [],
});

async function findMore(services: Services, erasure: ErasureRecord): Promise<ErasureRecord> {
  const selection = await readSelection(services.account, erasure.id);
  // The request that began it may still be writing it.
  if (!selection && ageMsOf(services, erasure) < MINUTE_MS) throw new NotReady(30);
  if (!selection) return { ...erasure, stage: "analytics", cursor: undefined, error: SELECTION_LOST };

  const isAtCalls = erasure.stage === "calls";
  const page = await (isAtCalls ? findCalls : findInInbox)(services, erasure, selection);
  const { calls, uploads, counts, kept, next } = erasure.secondLook === "begun" ? unreported(erasure, page) : page;
  const needsInbox =
    isAtCalls && (erasure.uploads || selection.fields !== undefined || erasure.counts.missing + counts.missing > 0);
  const secondLook = erasure.secondLook ?? (page.hasDeleted && !erasure.dryRun ? "due" : undefined);
  const looksAgain = !next && secondLook === "due";
  const stage = next ? erasure.stage : needsInbox || looksAgain ? "inbox" : "analytics";
  const moved = { ...erasure, stage, cursor: next, secondLook: looksAgain ? "begun" : secondLook } as const;
  if (erasure.dryRun) return withCounts(moved, { ...counts, uploads: uploads.length }, kept);
  return {
    ...withCounts(moved, counts, kept),
    pending: calls.length + uploads.length ? { calls, uploads } : undefined,
  };
}

/** The calls go first, so that none of them misses its upload and says so in a result. */
async function removeSome(services: Services, erasure: ErasureRecord, pending: Findings): Promise<ErasureRecord> {
  const calls = pending.calls.slice(0, CALLS_A_STEP);
  const uploads = pending.uploads.slice(0, CALLS_A_STEP - calls.length);
  const kept = await removeFindings(services, erasure, { calls, uploads });
  const left = { calls: pending.calls.slice(calls.length), uploads: pending.uploads.slice(uploads.length) };
  return {
    ...withCounts(erasure, { uploads: uploads.length - kept.length }, kept),
    pending: left.calls.length + left.uploads.length ? left : undefined,
  };
}

/** Throws `NotReady` while one of the calls has a run that could still write, or a job at Speech. */
async function waitFor(services: Services, erasure: ErasureRecord, kind: "run" | "job"): Promise<void> {
  const { account, orchestrations, settings } = services;
  const awaited = awaitedBy(account, erasure.id);
  const areOver = await pMap(
    (await awaited.list()).filter(({ value }) => kind in value),
    async ({ key, value }) => {
      const isThere =
        "run" in value
          ? await orchestrations.isRunning(instanceIdOf(value.run))
          : settings.SPEECH_ENDPOINT && (await ledgerIn(account).jobs.get(value.job));
      if (isThere) await orchestrations.wake("run" in value ? instanceIdOf(value.run) : DISPATCHER);
      else if ("run" in value) await tidyUp(services, value.run, await readCall(account, value.run.id));
      if (!isThere) await awaited.remove(key);
      return !isThere;
    },
    { concurrency: 8 },
  );
  if (!areOver.every(Boolean))
    throw new NotReady(Math.min(Math.max(1, ageMsOf(services, erasure) / SECOND_MS / 4), 120));
}

const changesNothing = ({ dryRun, counts }: ErasureRecord): boolean => dryRun || counts.calls === 0;

async function leaveAnalytics(services: Services, erasure: ErasureRecord): Promise<ErasureRecord> {
  await dropSelection(services.account, erasure.id);
  if (!changesNothing(erasure)) {
    await waitFor(services, erasure, "run");
    if (!(await fileChanges(services))) throw new NotReady(1);
  }
  return { ...erasure, stage: "waiting", filedAtMs: services.clock.now() };
}

async function end(services: Services, erasure: ErasureRecord): Promise<ErasureRecord> {
  await waitFor(services, erasure, "job");
  // Each of Azure's other workers drops its copies of the replaced files at its next look.
  const secondsLeft = 2 * CACHE_CHECK_SECONDS - (services.clock.now() - (erasure.filedAtMs ?? 0)) / SECOND_MS;
  if (secondsLeft > 0 && !services.account.isLocal && !changesNothing(erasure)) throw new NotReady(secondsLeft);

  const { id, counts, error } = erasure;
  services.log("info", "erasure.finished", { erasureId: id, dryRun: erasure.dryRun, ...counts });
  return { ...erasure, status: error ? "failed" : "completed", stage: "done", endedAt: timestamp(services) };
}

function step(services: Services, erasure: ErasureRecord): Promise<ErasureRecord> {
  if (erasure.pending) return removeSome(services, erasure, erasure.pending);
  if (erasure.stage === "analytics") return leaveAnalytics(services, erasure);
  return erasure.stage === "waiting" ? end(services, erasure) : findMore(services, erasure);
}

/** Takes an erasure one step further. */
export async function eraseSome(services: Services, { erasureId }: ErasureRef): Promise<{ more: boolean }> {
  const { account } = services;
  const row = await readErasure(account, erasureId);
  if (row.value.status !== "running") {
    await openErasures(account).remove(erasureId);
    return { more: false };
  }
  await erasureRows(account).replace(row, await step(services, row.value));
  return { more: true };
}
