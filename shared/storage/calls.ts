import type { CallRecord, CallRef, StoredCall } from "../call/record";
import type { Account } from "./account";
import type { PageRequest } from "./blobs";
import { type Rows, rowsIn, toRow } from "./rows";

/** A call's own row. Calls are spread over 256 partitions, as one takes only 2,000 requests a second. */
export const callRows = ({ tables }: Account, id: string): Rows<StoredCall> => rowsIn(tables.calls, id.slice(0, 2));

export const readCall = async (account: Account, id: string): Promise<StoredCall | undefined> =>
  (await callRows(account, id).get(id))?.value;

/** One page of all the records, and the marker of the next page if there is one. A page may be short or empty. */
export async function listCallRecords(
  { tables }: Account,
  { marker, pageSize }: PageRequest,
): Promise<{ records: CallRecord[]; next?: string }> {
  // The index has partitions of its own, with words for names. Its cards sort among the records.
  const filter = "PartitionKey le 'ff' and PartitionKey ne 'cards'";
  const entities = tables.calls.listEntities({ queryOptions: { filter } });
  for await (const page of entities.byPage({ continuationToken: marker, maxPageSize: pageSize })) {
    const stored = page
      .filter(({ partitionKey }) => partitionKey?.length === 2)
      .map((each) => toRow<StoredCall>(each).value);
    return { records: stored.filter((each) => each.status !== "deleted"), next: page.continuationToken };
  }
  return { records: [] };
}

/**
 * A row for each run that has begun and is not tidied up, by instance id. It is written before the
 * run is claimed, so the sweep finds every unfinished call without reading the finished ones.
 */
export const openRuns = ({ tables }: Account): Rows<CallRef & { sinceMs: number }> => rowsIn(tables.state, "open-runs");

/** Calls whose work is kept for a retry. A key begins with the time when that ends. */
export const expiringWork = ({ tables }: Account): Rows<CallRef> => rowsIn(tables.state, "expiring-work");
