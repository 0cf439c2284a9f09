import { CallError } from "../call/errors";
import type { CallRecord, StoredCall } from "../call/record";
import type { Services } from "../services";
import { readCall } from "../storage/calls";

export function requireCall(stored: StoredCall | undefined): CallRecord {
  if (!stored || stored.status === "deleted")
    throw new CallError("not-found", "No call has this id. It may have been deleted.");
  return stored;
}

export const findCall = async ({ account }: Services, id: string): Promise<CallRecord> =>
  requireCall(await readCall(account, id));
