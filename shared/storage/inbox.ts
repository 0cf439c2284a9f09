import { randomUUID } from "node:crypto";
import type { BlobClient, Metadata } from "@azure/storage-blob";
import pMap from "p-map";
import type { ByteSource } from "../call/byte-source";
import { CallError } from "../call/errors";
import { hashId } from "../call/id";
import type { Upload } from "../call/record";
import type { Account } from "./account";
import { blobSource, deleteBlobs, isFolder, listPage, type PageRequest, writeJson, writeStream } from "./blobs";
import { isLitter, SIDECAR_SUFFIX } from "./litter";
import { unlessMissing, unlessStatus } from "./status";
import { type Arrival, type BlobFacts, forgetUpload, recognise, toArrival, type UploadEvent } from "./upload-identity";

export type { Arrival };

/** Files that reach us by another way than an upload are stored here, each under a name of its own. */
export const RECEIVED_FOLDER = "received/";

/** File transfer programs write under such a name, and rename the file when it is whole. */
const IN_TRANSIT = /\.(filepart|part|partial|tmp)$/i;

const isInput = (blob: string, facts: BlobFacts): boolean =>
  !isLitter(blob) && !IN_TRANSIT.test(blob) && !isFolder(facts);

/** Undefined if there is no such blob, or it is not an input. */
export async function findArrival(account: Account, blob: string, event?: UploadEvent): Promise<Arrival | undefined> {
  const facts = await unlessMissing(account.containers.inbox.getBlobClient(blob).getProperties());
  return facts && isInput(blob, facts) ? recognise(account, blob, facts, event) : undefined;
}

/** The same content has a new ETag each time that it is uploaded, and a posted file may lie under its own name too. */
export async function etagsOf(account: Account, upload: Upload | undefined): Promise<string[]> {
  if (!upload) return [];
  const etags = [upload.etag];
  for (const name of new Set([upload.blob, upload.name])) {
    // A posted name may be any text, so it goes in a listing's query and never in a path.
    const page = await unlessStatus([400], listArrivals(account, { prefix: name, pageSize: 1 }));
    const found = page?.arrivals[0]?.upload;
    if (found?.blob === name) etags.push(found.etag);
  }
  return etags;
}

/** The inputs on one page of the listing. */
export async function listArrivals(
  account: Account,
  page: PageRequest,
): Promise<{ arrivals: (Arrival & { modifiedMs: number })[]; next?: string }> {
  const { items, next } = await listPage(account.containers.inbox, page);
  const found = await pMap(
    items.filter((item) => isInput(item.name, item)),
    async ({ name, properties, metadata }) => {
      const arrival = await recognise(account, name, { ...properties, metadata });
      return arrival ? [{ ...arrival, modifiedMs: properties.lastModified.getTime() }] : [];
    },
    { concurrency: 8 },
  );
  return { arrivals: found.flat(), next };
}

export interface Delivery {
  name: string;
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** Stored as the file's sidecar. */
  sidecar?: object;
  /** By default, a hash of the sidecar. */
  variant?: string;
}

/**
 * Puts a file in `inbox` without overwriting anything. All that is known of it goes along, so it
 * is the same call whether the sender, the upload event or the sweep admits it first.
 */
export async function storeUpload(
  account: Account,
  { name, content, sidecar, variant = sidecar && hashId(sidecar) }: Delivery,
): Promise<Arrival> {
  const { inbox } = account.containers;
  const blob = RECEIVED_FOLDER + randomUUID();
  // Metadata travels in headers, which hold only ASCII.
  const metadata = {
    aftercall_name: Buffer.from(name).toString("base64url"),
    ...(variant && { aftercall_variant: variant }),
  };
  if (sidecar) await writeJson(inbox, blob + SIDECAR_SUFFIX, sidecar);
  const { md5, etag } = await writeStream(inbox.getBlockBlobClient(blob), content, { metadata });
  const facts = { etag, contentMD5: md5, metadata };
  return (await recognise(account, blob, facts)) ?? toArrival(blob, facts);
}

/** Removes a copy that `storeUpload` made. Never for a blob that the user uploaded. */
export async function discardCopy(account: Account, { blob }: Upload): Promise<void> {
  await deleteBlobs(account.containers.inbox, [blob, blob + SIDECAR_SUFFIX]);
  await forgetUpload(account, blob);
}

export interface OpenUpload {
  blobName: string;
  blob: BlobClient;
  source: ByteSource;
  metadata: Metadata;
}

/** Opens the very content that was admitted. */
export async function openUpload(account: Account, upload: Upload | undefined): Promise<OpenUpload> {
  const blob = upload && account.containers.inbox.getBlobClient(upload.blob);
  const facts = blob && (await unlessMissing(blob.getProperties()));
  if (!facts)
    throw new CallError(
      "upload-missing",
      "The upload is no longer in the inbox. Upload it again, then retry the call.",
    );
  const isIt = (arrival: Arrival | undefined): boolean => arrival?.upload.version === upload.version;
  if (!isIt(toArrival(upload.blob, facts)) && !isIt(await recognise(account, upload.blob, facts))) {
    throw new CallError(
      "upload-replaced",
      "The upload was overwritten before this call was done with it. The new content is a call of its own; " +
        "to have this one too, upload it under another name.",
    );
  }
  if (facts.accessTier === "Archive") {
    throw new CallError(
      "upload-archived",
      "The upload is in the Archive tier. Move it to another tier, then retry the call.",
    );
  }
  return {
    blobName: upload.blob,
    blob,
    source: blobSource(blob, facts.contentLength ?? 0, facts.etag),
    metadata: facts.metadata ?? {},
  };
}
