import { BlobSASPermissions, StorageSharedKeyCredential } from "@azure/storage-blob";
import { CallError } from "../../../call/errors";
import { MINUTE_MS } from "../../../clock";
import type { Platform } from "../../../platform";
import { unlessStatus } from "../../../storage/status";

export interface BlobPath {
  container: string;
  name: string;
}

const CLOCK_SKEW_MS = 15 * MINUTE_MS;

/** Links that let Speech read one blob each, and do nothing else. */
export async function readLinks({ account, clock }: Platform, paths: BlobPath[], untilMs: number): Promise<string[]> {
  const { blobService } = account;
  const blobs = paths.map(({ container, name }) => blobService.getContainerClient(container).getBlobClient(name));
  const rights = { permissions: BlobSASPermissions.parse("r"), expiresOn: new Date(untilMs) };
  if (blobService.credential instanceof StorageSharedKeyCredential) {
    return Promise.all(blobs.map((blob) => blob.generateSasUrl(rights)));
  }

  const since = new Date(clock.now() - CLOCK_SKEW_MS);
  const key = await unlessStatus([401, 403], blobService.getUserDelegationKey(since, rights.expiresOn));
  if (key) return Promise.all(blobs.map((blob) => blob.generateUserDelegationSasUrl(rights, key)));
  throw new CallError(
    "storage-forbidden",
    "Storage gave no key to sign the links that Azure Speech reads recordings through. " +
      "Give the app's identity the role Storage Blob Delegator, or set SPEECH_MODE to fast.",
  );
}
