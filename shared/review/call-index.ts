import type { CallRecord, CallRef } from "../call/record";
import type { Result } from "../call/result";
import type { Account } from "../storage/account";
import { type Row, type Rows, rowsIn } from "../storage/rows";
import { type Card, cardOf } from "./card";
import { type Change, changes } from "./store/changes";
import { rowOf } from "./store/row";

/** One that was written before there were daily files has neither a start nor a run. */
export type IndexCard = Omit<Card, "startedAt"> & { startedAt?: string; run?: number };

export const cards = ({ tables }: Account): Rows<IndexCard> => rowsIn(tables.calls, "cards");

/** The words of the calls that were indexed before there were daily files, under the keys of their cards. */
export const searchEntries = ({ tables }: Account): Rows<string> => rowsIn(tables.calls, "search");

const LAST_TIME_MS = 9_999_999_999_999;

/** Tables sort upwards only, so time is counted down to put the newest call first. */
export const keyAt = (timeMs: number): string => String(LAST_TIME_MS - timeMs).padStart(13, "0");

export const timeOfKey = (key: string): number => LAST_TIME_MS - parseInt(key, 10);

type Indexed = Pick<CallRecord, "id" | "createdAt">;
const keyOf = ({ id, createdAt }: Indexed): string => `${keyAt(Date.parse(createdAt))}-${id}`;

type Versioned = Pick<Change, "run" | "deletedInRun">;
const outranks = ({ run = 0, deletedInRun = 0 }: Versioned, writer: number): boolean =>
  run > writer || deletedInRun >= writer;

/**
 * Changes the call in every answer, unless a later run has done so or it has been deleted since this one began.
 * Without a result, none of its text is left in any. `zone` is for a result that was stored without its start.
 */
export async function indexCall(account: Account, record: CallRecord, result?: Result, zone?: string): Promise<void> {
  const { id, createdAt, run } = record;
  const key = keyOf(record);
  const card = cardOf(record, result, zone);

  async function write<T extends Versioned>(rows: Rows<T>, value: T): Promise<Row<T> | undefined> {
    const inserted = run === 1 && !result && (await rows.insert(key, value));
    return inserted || rows.update(key, (stored) => (stored && outranks(stored, run) ? undefined : value));
  }

  // Only a call's second run can find the words of a first.
  if (run > 1) await searchEntries(account).remove(key);
  if (!(await write(cards(account), { ...card, run }))) return;
  const change = await write(changes(account), { id, createdAt, run, row: rowOf(card, result) });
  if (change && result) await withdrawIfLate(account, change);
}

/** A slow run may write its change after a later run's has been filed and removed. The card tells. */
export async function withdrawIfLate(account: Account, { key, etag, value }: Row<Change>): Promise<boolean> {
  if (value.run === undefined || ((await cards(account).get(key))?.value.run ?? 0) <= value.run) return false;
  await changes(account).remove(key, etag);
  return true;
}

/** Takes the call out of every answer at once, and out of the files when they are next written. */
export async function unindexCall(account: Account, { id, createdAt, run }: Indexed & CallRef): Promise<void> {
  const key = keyOf({ id, createdAt });
  await Promise.all([cards(account).remove(key), searchEntries(account).remove(key)]);
  await changes(account).put(key, { id, createdAt, deletedInRun: run });
}

/** For storage in which no daily file is ever written, and so none needs to be told. */
export async function discardFromIndex(account: Account, call: Indexed): Promise<void> {
  await Promise.all([cards(account).remove(keyOf(call)), changes(account).remove(keyOf(call))]);
}

export const readCard = async (account: Account, call: Indexed): Promise<IndexCard | undefined> =>
  (await cards(account).get(keyOf(call)))?.value;

/** Goes through the cards a page at a time, newest call first. */
export async function* scanIndex(
  account: Account,
  { after, pageSize = 1000 }: { after?: string; pageSize?: number },
): AsyncIterable<{ found: Row<IndexCard>[] }> {
  for (let from = after; ;) {
    const found = await cards(account).list({ after: from, limit: pageSize });
    if (found.length > 0) yield { found };
    if (found.length < pageSize) return;
    from = found.at(-1)?.key;
  }
}
