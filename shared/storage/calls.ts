import type { CallRef, StoredCall } from "../call/record";
import type { Account } from "./account";
import { type Rows, rowsIn } from "./rows";

/** A call's own row. Calls are spread over 256 partitions, as one takes only 2,000 requests a second. */
export const callRows = ({ tables }: Account, id: string): Rows<StoredCall> => rowsIn(tables.calls, id.slice(0, 2));

export const readCall = async (account: Account, id: string): Promise<StoredCall | undefined> =>
  (await callRows(account, id).get(id))?.value;

/**
 * A row for each run that has begun and is not tidied up, by instance id. It is written before the
 * run is claimed, so the sweep finds every unfinished call without reading the finished ones.
 */
export const openRuns = ({ tables }: Account): Rows<CallRef & { sinceMs: number }> => rowsIn(tables.state, "open-runs");

/** Calls whose work is kept for a retry. A key begins with the time when that ends. */
export const expiringWork = ({ tables }: Account): Rows<CallRef> => rowsIn(tables.state, "expiring-work");
