import pMap from "p-map";
import type { ErasureView, KeptUpload } from "../../call/erasure";
import { NotReady } from "../../call/errors";
import { conversationId } from "../../call/id";
import { isUnfinished, type StoredCall } from "../../call/record";
import type { Fields } from "../../call/result";
import type { Services } from "../../services";
import { listCallRecords, readCall } from "../../storage/calls";
import type { ErasureRecord, Findings, Selection } from "../../storage/erasures";
import { type Arrival, listArrivals } from "../../storage/inbox";
import { readResult } from "../../storage/results";
import { admit } from "../admit";
import { fieldsOfEachCall } from "../inspect";

/** What is found on a page goes into the erasure's row, which holds so many names of the greatest length. */
const PAGE_SIZE = 200;
const RECORDS_A_PAGE = 1000;
const AT_ONCE = { concurrency: 8 };

export interface Page extends Findings {
  counts: Pick<ErasureView["counts"], "calls" | "missing">;
  kept: KeptUpload[];
  next?: string;
  /** One of the calls was deleted before, so no record says whether it has another upload. */
  hasDeleted?: boolean;
}

const EMPTY: Page = { calls: [], uploads: [], kept: [], counts: { calls: 0, missing: 0 } };

const withCalls = (calls: Findings["calls"], missing = 0): Page => ({
  ...EMPTY,
  calls,
  counts: { calls: calls.length, missing },
});

const isScalar = (value: unknown): value is string | number | boolean =>
  value !== undefined && typeof value !== "object";

/**
 * A blob's metadata comes back with its names in lower case and its values as text, so neither a name's case nor a
 * value's type counts. A list matches by any of its items.
 */
function hasFields(own: Record<string, unknown> = {}, wanted: NonNullable<Selection["fields"]>): boolean {
  const valuesOf = (name: string): unknown[] =>
    Object.entries(own).flatMap(([key, value]) => (key.toLowerCase() === name.toLowerCase() ? value : []));
  return Object.entries(wanted).every(([name, value]) =>
    valuesOf(name).some((each) => isScalar(each) && String(each) === String(value)),
  );
}

/** A second leg is erased with the call that it joined. */
const callIdOf = (stored: StoredCall): string => (stored.status === "deleted" && stored.joinedTo) || stored.id;

/** A file's first call makes the others as it reads the file. Throws `NotReady` if it has yet to. */
async function letOthersBeMade(services: Services, stored: StoredCall | undefined): Promise<void> {
  if (!stored || stored.status === "deleted" || !isUnfinished(stored)) return;
  if (stored.stage !== "inspect" || !stored.upload || stored.conversation) return;
  if ((await fieldsOfEachCall(services, stored.upload)).length > 1) throw new NotReady(2);
}

/** One page of the selected calls that have a record. */
export async function findCalls(
  services: Services,
  { cursor, dryRun }: ErasureRecord,
  { ids = [], fields }: Selection,
): Promise<Page> {
  const { account } = services;
  if (!fields) {
    const start = Number(cursor ?? 0);
    const page = ids.slice(start, start + PAGE_SIZE);
    const records = await pMap(page, (id) => readCall(account, id), AT_ONCE);
    if (!dryRun) for (const stored of records) await letOthersBeMade(services, stored);
    const found = records.flatMap((stored) => (stored ? callIdOf(stored) : []));
    const next = start + PAGE_SIZE < ids.length ? String(start + PAGE_SIZE) : undefined;
    return {
      ...withCalls(
        [...new Set(found)].map((id) => ({ id })),
        page.length - found.length,
      ),
      next,
    };
  }

  const { records, next } = await listCallRecords(account, { marker: cursor, pageSize: RECORDS_A_PAGE });
  const found = await pMap(
    records,
    async ({ id, upload, fields: own }) => {
      // A result that `serve` copied in from a folder has its fields in itself alone.
      const known = own ?? (upload ? undefined : (await readResult(account, id))?.fields);
      return hasFields(known, fields) ? [{ id }] : [];
    },
    AT_ONCE,
  );
  return { ...withCalls(found.flat()), next };
}

const OTHER_CONVERSATIONS = {
  code: "other-conversations",
  message:
    "The upload also holds conversations that are not erased, so it was kept, with the erased one in it. " +
    "Erase the others too, or replace the file by one without that conversation.",
};

/** One conversation of an upload. */
interface Member {
  id: string;
  stored?: StoredCall;
  /** Read from the upload, where no record tells them. */
  fields?: Fields;
}

const isInspected = (stored: StoredCall | undefined): boolean =>
  stored !== undefined && stored.status !== "deleted" && (stored.stage !== "inspect" || !stored.upload);

/** The conversations of an upload that have a row. The rows are made in order, and are never removed. */
async function recordedMembers({ account }: Services, fileId: string): Promise<Member[]> {
  const members: Member[] = [];
  for (let count = Infinity; members.length < count;) {
    const id = conversationId(fileId, members.length + 1);
    const stored = await readCall(account, id);
    if (stored && callIdOf(stored) !== id)
      return [{ id: callIdOf(stored), stored: await readCall(account, callIdOf(stored)) }];
    if (!stored && count === Infinity) break;
    if (stored?.status !== "deleted" && isInspected(stored)) count = stored?.conversation?.of ?? 1;
    members.push({ id, stored });
  }
  return members;
}

/** All its conversations. The upload is read only if one has not got as far as inspection, or has been deleted. */
async function allMembers(services: Services, arrival: Arrival, recorded: Member[]): Promise<Member[]> {
  if (recorded.length > 0 && recorded.every(({ stored }) => isInspected(stored))) return recorded;
  const fields = await fieldsOfEachCall(services, arrival.upload);
  return Array.from({ length: Math.max(fields.length, recorded.length) }, (_, index) => ({
    id: recorded[index]?.id ?? conversationId(arrival.id, index + 1),
    stored: recorded[index]?.stored,
    fields: fields[index],
  }));
}

/** Like `letOthersBeMade`, for a first call that may not even be admitted. */
async function keepOtherConversations(services: Services, arrival: Arrival, late: Member[]): Promise<void> {
  const first = late.find(({ id }) => id === arrival.id);
  if (!first || isInspected(first.stored) || (first.stored && !isUnfinished(first.stored))) return;
  await admit(services, arrival);
  throw new NotReady(2);
}

async function examine(
  services: Services,
  erasure: ErasureRecord,
  isListed: (id: string) => boolean,
  { fields }: Selection,
  arrival: Arrival,
): Promise<Page> {
  const erasuresOf = ({ stored }: Member): string[] => (stored?.status === "deleted" ? (stored.erasures ?? []) : []);
  const isRecordedAs = ({ stored }: Member): boolean =>
    fields !== undefined && stored?.status !== "deleted" && hasFields(stored?.fields, fields);
  const isNamed = ({ id, stored }: Member): boolean =>
    isListed(id) || (stored?.status !== "deleted" && isListed(stored?.otherLeg?.id ?? ""));
  /** By the pass over the records. */
  const isTaken = (member: Member): boolean =>
    erasure.dryRun
      ? member.stored !== undefined && (isNamed(member) || isRecordedAs(member))
      : erasuresOf(member).includes(erasure.id);
  function isLate(member: Member): boolean {
    if (isTaken(member)) return false;
    if (!fields) return isNamed(member);
    // Of a deleted call only the upload is left.
    if (member.stored?.status === "deleted" && !erasure.uploads) return false;
    return isRecordedAs(member) || (!isInspected(member.stored) && hasFields(member.fields, fields));
  }

  const recorded = await recordedMembers(services, arrival.id);
  const hasOnlyDeleted = recorded.length > 0 && recorded.every(({ stored }) => stored?.status === "deleted");
  const isOfListed = isListed(arrival.id) || recorded.some((member) => isNamed(member) || isTaken(member));
  if (fields ? hasOnlyDeleted && !erasure.uploads : !isOfListed) return EMPTY;

  const members = await allMembers(services, arrival, recorded);
  const late = members.filter(isLate);
  const page = {
    ...withCalls(late.map(({ id }) => ({ id, upload: arrival.upload }))),
    hasDeleted: late.some(({ stored }) => stored?.status === "deleted"),
  };
  const isErased = (member: Member): boolean => isTaken(member) || late.includes(member);
  if (!erasure.dryRun && !members.every(isErased)) await keepOtherConversations(services, arrival, late);
  const callId = members.find(isErased)?.id;
  if (!callId || !erasure.uploads) return page;
  return members.every((member) => isErased(member) || erasuresOf(member).length > 0)
    ? { ...page, uploads: [{ blob: arrival.upload.blob, fileId: arrival.id, callId }] }
    : { ...page, kept: [{ callId, ...OTHER_CONVERSATIONS }] };
}

/**
 * One page of `inbox`. It shows what no record does: every copy of a call's file, the uploads of calls that were
 * deleted before, and calls whose fields nobody has read yet.
 */
export async function findInInbox(services: Services, erasure: ErasureRecord, selection: Selection): Promise<Page> {
  const { arrivals, next } = await listArrivals(services.account, { marker: erasure.cursor, pageSize: PAGE_SIZE });
  const ids = new Set(selection.ids);
  const found = await pMap(
    arrivals,
    (arrival) => examine(services, erasure, (id) => ids.has(id), selection, arrival),
    AT_ONCE,
  );
  const calls = new Map(found.flatMap((page) => page.calls).map((call) => [call.id, call]));
  return {
    // A call that is selected by its id, and found only here, has been counted as missing.
    ...withCalls([...calls.values()], -Math.min(calls.size, erasure.counts.missing)),
    uploads: found.flatMap(({ uploads }) => uploads),
    kept: found.flatMap(({ kept }) => kept),
    next,
    hasDeleted: found.some(({ hasDeleted }) => hasDeleted),
  };
}
