import type { BlobClient, BlobRequestConditions } from "@azure/storage-blob";
import type { CallRef } from "../call/record";
import type { Services } from "../services";
import { readCall } from "../storage/calls";
import { unlessMissing } from "../storage/status";
import { isCurrent } from "./runs";

/**
 * The conditions under which a run may write one of its call's published blobs, or undefined if the run is over. The
 * blob is looked at before the call, so however late the write arrives, it cannot replace that of a later run.
 */
export async function fenceFor(
  { account }: Services,
  call: CallRef,
  blob: BlobClient,
): Promise<BlobRequestConditions | undefined> {
  const facts = await unlessMissing(blob.getProperties());
  if (!isCurrent(await readCall(account, call.id), call)) return undefined;
  return facts ? { ifMatch: facts.etag } : { ifNoneMatch: "*" };
}
