// Each leg of a call is admitted as a call of its own, and waits in `inspect` for the other. The first leg's call then
// takes the second in, and leaves a tombstone that points to itself. Conditional writes to the two rows decide any race.
import { isMono } from "../audio";
import { NotReady, type Problem } from "../call/errors";
import { hashId } from "../call/id";
import { type LegName, legNameOf, ONE_LEG } from "../call/legs";
import type { Overrides } from "../call/options";
import { type CallRecord, instanceIdOf, isUnfinished, type StoredCall } from "../call/record";
import type { Sidecar } from "../call/sidecar";
import { MINUTE_MS, SECOND_MS } from "../clock";
import { unindexCall } from "../review/call-index";
import type { Services } from "../services";
import { callRows, readCall } from "../storage/calls";
import { listArrivals, type OpenUpload, openUpload } from "../storage/inbox";
import { type Rows, rowsIn } from "../storage/rows";
import { readAccompanying } from "./accompanying";
import { claim } from "./admit";
import { type CallInHand, optionsOf, startRun } from "./runs";

const LOOK_SECONDS = 30;
/** Data Lake and SFTP list a file while it is still being written. */
const SETTLED_MS = 2 * MINUTE_MS;

/** Where a waiting leg can be found. A posted file lies under a name that its partner cannot know. */
const waitingLegs = ({ account }: Services): Rows<{ id: string }> => rowsIn(account.tables.state, "waiting-legs");
const keyOf = (stem: string, side: number): string => hashId(stem, side);

/** A corrected call keeps its identity, or its corrections would be lost. */
const isFree = (stored: StoredCall | undefined): stored is CallRecord =>
  stored !== undefined &&
  stored.status !== "deleted" &&
  isUnfinished(stored) &&
  stored.stage === "inspect" &&
  !stored.corrections?.length;

/** The partner's event may be lost, or its turn in a batch may come only when this call has ended. */
async function admitPartner(services: Services, { upload, requested }: CallRecord, leg: LegName): Promise<void> {
  const { account, clock } = services;
  if (upload?.blob !== upload?.name) return;
  const [found] = (await listArrivals(account, { prefix: leg.partner, pageSize: 1 })).arrivals;
  if (found?.upload.blob !== leg.partner) return;
  const call =
    (account.isLocal || found.modifiedMs < clock.now() - SETTLED_MS) && (await claim(services, found, requested));
  if (call) await startRun(services, call);
}

/** Ends the second leg's own call. False if it has gone on alone, or was deleted. */
async function takeIn(services: Services, { id }: CallRecord, otherId: string): Promise<boolean> {
  const { account, orchestrations } = services;
  const rows = callRows(account, otherId);
  const row = await rows.update(otherId, (stored) =>
    isFree(stored)
      ? {
          id: otherId,
          run: stored.run,
          status: "deleted",
          createdAt: stored.createdAt,
          deletedEtags: [...(stored.deletedEtags ?? []), stored.upload?.etag ?? []].flat(),
          joinedTo: id,
        }
      : undefined,
  );
  if (row) {
    await unindexCall(account, row.value);
    await orchestrations.wake(instanceIdOf(row.value));
  }
  const stored = (row ?? (await rows.get(otherId)))?.value;
  return stored?.status === "deleted" && stored.joinedTo === id;
}

/** The call's other leg, or undefined if it is to go on alone. Throws `NotReady` until that is settled. */
async function meetOtherLeg(
  services: Services,
  inHand: CallInHand,
  leg: LegName,
  waitMinutes: number,
): Promise<CallRecord["otherLeg"]> {
  const { account, clock, orchestrations } = services;
  const { record } = inHand;
  const waiting = waitingLegs(services);
  const [ownKey, otherKey] = [keyOf(leg.stem, leg.side), keyOf(leg.stem, 1 - leg.side)];

  if (record.otherLeg && (await takeIn(services, record, record.otherLeg.id))) {
    await Promise.all([waiting.remove(ownKey), waiting.remove(otherKey)]);
    return record.otherLeg;
  }

  await waiting.put(ownKey, { id: record.id });
  const otherId = (await waiting.get(otherKey))?.value.id;
  const other = otherId ? await readCall(account, otherId) : undefined;
  if (isFree(other) && other.upload && leg.side === 0) {
    // Noted first, as the tombstone will not say where the upload is.
    await inHand.save({ otherLeg: { id: other.id, upload: other.upload }, stalls: record.stalls });
    throw new NotReady(0.1);
  }
  if (isFree(other)) await orchestrations.wake(instanceIdOf(other));
  else await admitPartner(services, record, leg);

  const secondsLeft = (Date.parse(record.updatedAt) + waitMinutes * MINUTE_MS - clock.now()) / SECOND_MS;
  if (secondsLeft > 0) throw new NotReady(Math.min(secondsLeft, LOOK_SECONDS), true);
  await waiting.remove(ownKey);
  return undefined;
}

interface Legs extends Pick<CallRecord, "otherLeg"> {
  /** What came with the other leg. */
  other: Sidecar;
  warnings: Problem[];
}

/** Whether an upload is a whole call, one leg alone, or the first of two. Throws `NotReady` until that is settled. */
export async function settleLegs(
  services: Services,
  inHand: CallInHand,
  { source }: OpenUpload,
  overrides: Overrides,
): Promise<Legs> {
  const { account } = services;
  const { legSuffixes, legWaitMinutes } = optionsOf(services, { overrides }).input;
  const name = inHand.record.upload?.name ?? "";
  const leg = legNameOf(name, legSuffixes);
  if (!leg || !(await isMono({ ...source, name }))) return { otherLeg: undefined, other: {}, warnings: [] };

  const otherLeg = await meetOtherLeg(services, inHand, leg, services.legWaitMinutes?.(name) ?? legWaitMinutes);
  if (!otherLeg) return { otherLeg, other: {}, warnings: [ONE_LEG] };
  return { otherLeg, other: await readAccompanying(account, await openUpload(account, otherLeg.upload)), warnings: [] };
}
