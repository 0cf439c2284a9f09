import type { Account } from "../../storage/account";
import { type Rows, rowsIn } from "../../storage/rows";
import type { CallRow } from "./row";

/** What a call has become since the files were last written. It overrides them. */
export interface Change {
  id: string;
  /** A call that is deleted and sent again has the same id, but arrives anew. */
  createdAt: string;
  /** The run that wrote it. */
  run?: number;
  /** That run may still be going, and must not put the call back. */
  deletedInRun?: number;
  /** Absent if the call is deleted. */
  row?: CallRow;
}

/** Under the keys of their cards, so only a call's last change is kept. */
export const changes = ({ tables }: Account): Rows<Change> => rowsIn(tables.calls, "changes");
