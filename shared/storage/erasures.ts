import type { ErasureRef, ErasureRequest, ErasureView } from "../call/erasure";
import { CallError } from "../call/errors";
import type { CallRef, Upload } from "../call/record";
import type { Account } from "./account";
import { deleteBlobs, readJson, writeJson } from "./blobs";
import { type Row, type Rows, rowsIn } from "./rows";

/** What an erasure has found on one page, and has yet to remove. */
export interface Findings {
  /** `upload` is there for a call that is known only by its upload. */
  calls: { id: string; upload?: Upload }[];
  /** Each with the id of the file's first call, and of one that is erased. */
  uploads: { blob: string; fileId: string; callId: string }[];
}

/** An erasure goes through the calls, then `inbox`, a page at a time. The names in it are gone when it ends. */
export interface ErasureRecord extends ErasureView, Pick<ErasureRequest, "uploads"> {
  cursor?: string;
  pending?: Findings;
  /** A deleted call is found by one upload's fields. Its other leg is known by it only once it is erased. */
  secondLook?: "due" | "begun";
  /** When the analytics files were free of its calls. */
  filedAtMs?: number;
}

export type Selection = Pick<ErasureRequest, "ids" | "fields">;

export const erasureRows = ({ tables }: Account): Rows<ErasureRecord> => rowsIn(tables.state, "erasures");
export const openErasures = ({ tables }: Account): Rows<ErasureRef> => rowsIn(tables.state, "open-erasures");

/** The runs and Speech jobs that still hold something of an erasure's calls. */
export const awaitedBy = ({ tables }: Account, erasureId: string): Rows<{ run: CallRef } | { job: string }> =>
  rowsIn(tables.state, `awaited-${erasureId}`);

/** Fields' values are personal, so they lie in `work` while they are needed, and in no row. */
const selectionBlob = (erasureId: string): string => `erasures/${erasureId}.json`;

/** Written in this order, whatever a crash leaves is on the books, where the sweep finds it. */
export async function openErasure(account: Account, erasure: ErasureRecord, selection: Selection): Promise<void> {
  await erasureRows(account).put(erasure.id, erasure);
  await openErasures(account).put(erasure.id, { erasureId: erasure.id });
  await writeJson(account.containers.work, selectionBlob(erasure.id), selection);
}

export async function readErasure(account: Account, id: string): Promise<Row<ErasureRecord>> {
  const row = await erasureRows(account).get(id);
  if (!row) throw new CallError("not-found", "No erasure has this id.");
  return row;
}

export const readSelection = ({ containers }: Account, erasureId: string): Promise<Selection | undefined> =>
  readJson(containers.work, selectionBlob(erasureId));

export const dropSelection = ({ containers }: Account, erasureId: string): Promise<void> =>
  deleteBlobs(containers.work, [selectionBlob(erasureId)]);
