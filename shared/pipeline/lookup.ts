import { CallError } from "../call/errors";
import { conversationId } from "../call/id";
import type { CallRecord, StoredCall } from "../call/record";
import type { Services } from "../services";
import { callRows, readCall } from "../storage/calls";
import type { Row } from "../storage/rows";

export function requireCall(stored: StoredCall | undefined): CallRecord {
  if (!stored || stored.status === "deleted")
    throw new CallError("not-found", "No call has this id. It may have been deleted.");
  return stored;
}

/** The call that a second leg is part of, for as long as that call stands. */
export async function joinedCallOf(
  { account }: Services,
  stored: StoredCall | undefined,
): Promise<CallRecord | undefined> {
  if (stored?.status !== "deleted" || !stored.joinedTo) return undefined;
  const joined = await readCall(account, stored.joinedTo);
  return joined?.status !== "deleted" && joined?.otherLeg?.id === stored.id ? joined : undefined;
}

/** By its own id, or by that of its second leg. */
export async function findCall(services: Services, id: string): Promise<CallRecord> {
  const stored = await readCall(services.account, id);
  return (await joinedCallOf(services, stored)) ?? requireCall(stored);
}

/** The row of a file's first conversation that is not deleted, which stands for the file. */
export async function leadingCallOf({ account }: Services, fileId: string): Promise<Row<StoredCall> | undefined> {
  for (let number = 1; ; number++) {
    const id = conversationId(fileId, number);
    const row = await callRows(account, id).get(id);
    if (row?.value.status !== "deleted") return row;
  }
}
