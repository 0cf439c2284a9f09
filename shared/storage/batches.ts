import type { BatchRef, BatchRequest, BatchView } from "../call/batch";
import { CallError } from "../call/errors";
import type { Account } from "./account";
import { deleteBlobs, readJson, writeJson } from "./blobs";
import { type Rows, rowsIn } from "./rows";

/** A batch goes through its inputs a window at a time. Cursors hold blob names, so they stay out of histories. */
export interface BatchRecord extends BatchView, Pick<BatchRequest, "options" | "transcribeAgain"> {
  /** How many windows have been counted. */
  windows: number;
  cursor?: string;
  /** The window in hand. */
  open?: { size: number; missing: string[]; next?: string };
}

export interface Selection extends Pick<BatchRequest, "prefix" | "names"> {
  /** The blobs of the files that were posted under some of the names. Absent until they have been looked for. */
  posted?: [name: string, blobs: string[]][];
}

export const batchRows = ({ tables }: Account): Rows<BatchRecord> => rowsIn(tables.state, "batches");
export const openBatches = ({ tables }: Account): Rows<BatchRef & { sinceMs?: number }> =>
  rowsIn(tables.state, "open-batches");
const selectionBlob = (batchId: string): string => `batches/${batchId}.json`;

/** The selection holds names, so it is written last: whatever a crash leaves is on the books, where the sweep finds it. */
export async function openBatch(
  account: Account,
  batch: BatchRecord,
  selection: Selection,
  sinceMs: number,
): Promise<void> {
  await batchRows(account).put(batch.id, batch);
  await openBatches(account).put(batch.id, { batchId: batch.id, sinceMs });
  await writeJson(account.containers.work, selectionBlob(batch.id), selection);
}

export async function readBatch(account: Account, id: string): Promise<BatchRecord> {
  const row = await batchRows(account).get(id);
  if (!row) throw new CallError("not-found", "No batch has this id.");
  return row.value;
}

export async function readSelection({ containers: { work } }: Account, batchId: string): Promise<Selection> {
  const selection = await readJson<Selection>(work, selectionBlob(batchId));
  if (!selection) {
    throw new CallError("work-lost", "The batch's list of inputs is gone from the work container. Send it again.");
  }
  // The lifecycle rule clears what has not changed for a week, and a batch may take longer.
  await work.getBlobClient(selectionBlob(batchId)).setMetadata({});
  return selection;
}

export async function replaceSelection(account: Account, batchId: string, selection: Selection): Promise<void> {
  await writeJson(account.containers.work, selectionBlob(batchId), selection);
  // A slow copy of an activity may get here after the batch has been closed.
  if ((await readBatch(account, batchId)).status !== "running") await closeBatch(account, batchId);
}

export async function closeBatch(account: Account, batchId: string): Promise<void> {
  await deleteBlobs(account.containers.work, [selectionBlob(batchId)]);
  await openBatches(account).remove(batchId);
}
