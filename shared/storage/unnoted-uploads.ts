// Version 0.1 kept no notes of uploads. For a blob that changes before it has one, the calls' own rows stand in.
import pMap from "p-map";
import { callIdOf } from "../call/id";
import type { StoredCall, Upload } from "../call/record";
import { MINUTE_MS } from "../clock";
import type { Account } from "./account";
import { callRows, readCall } from "./calls";

/** Which call a blob is, and what it was when uploaded. */
export type Identity = Pick<StoredCall, "id"> & Pick<Upload, "version" | "etag">;

const PARTITIONS = Array.from({ length: 256 }, (_, index) => index.toString(16).padStart(2, "0"));
/** About 50,000 calls in all. In a larger store, the sweep's first round gives every blob its note. */
const ROWS_A_PARTITION = 200;
/** A call is admitted after its blob is made, but by a worker's clock and not storage's. */
const CLOCK_SKEW_MS = MINUTE_MS;

type Trace = Pick<StoredCall, "id" | "createdAt"> & { upload?: Upload; etags: string[] };
const tracesByAccount = new WeakMap<Account, Promise<Trace[]>>();

async function readTraces(account: Account): Promise<Trace[]> {
  const read = async (partition: string): Promise<Trace[]> =>
    (await callRows(account, partition).list({ limit: ROWS_A_PARTITION })).map(({ value }) => ({
      id: value.id,
      createdAt: value.createdAt,
      upload: value.status === "deleted" ? undefined : value.upload,
      etags: value.deletedEtags ?? [],
    }));
  try {
    // A blob that was overwritten has had several calls, and is the last one's.
    return (await pMap(PARTITIONS, read, { concurrency: 8 }))
      .flat()
      .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  } catch (error) {
    tracesByAccount.delete(account);
    throw error;
  }
}

const hasMd5 = ({ version, etag }: Upload): boolean => version !== etag;

/** The call that the blob already was, if any. `id` and `now` are what it would be as a new upload. */
export async function earlierIdentity(
  account: Account,
  { id, upload: now }: { id: string; upload: Upload },
  { createdOn, lastModified }: { createdOn?: Date; lastModified?: Date },
): Promise<Identity | undefined> {
  if (!createdOn || !lastModified || lastModified <= createdOn) return undefined;

  const stored = await readCall(account, id);
  if (stored?.status === "deleted") return { id, version: now.version, etag: stored.deletedEtags[0] ?? "" };
  if (stored) return undefined;

  // No call without a note is ever added, so one reading lasts for the worker's life.
  const traces = tracesByAccount.get(account) ?? readTraces(account);
  tracesByAccount.set(account, traces);
  const created = new Date(createdOn.getTime() - CLOCK_SKEW_MS).toISOString();
  for (const { id: callId, createdAt, upload, etags } of await traces) {
    if (createdAt < created) continue;
    const hasOtherMd5 = upload && hasMd5(upload) && hasMd5(now) && upload.version !== now.version;
    if (upload?.blob === now.blob && !hasOtherMd5) return { id: callId, version: upload.version, etag: upload.etag };
    const etag = etags.find((each) => callIdOf(now.name, each) === callId);
    if (etag) return { id: callId, version: etag, etag };
  }
  return undefined;
}
