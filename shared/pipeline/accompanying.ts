import type { Metadata } from "@azure/storage-blob";
import { parseJson } from "../call/json";
import { mergeSidecars, parseSidecar, readSidecar, type Sidecar } from "../call/sidecar";
import type { Account } from "../storage/account";
import { blobSource } from "../storage/blobs";
import type { OpenUpload } from "../storage/inbox";
import { SIDECAR_SUFFIX } from "../storage/litter";
import { unlessMissing } from "../storage/status";

const FIELD_PREFIX = "field_";

async function fromSidecar({ containers }: Account, blobName: string): Promise<Sidecar> {
  const blob = containers.inbox.getBlobClient(blobName + SIDECAR_SUFFIX);
  const facts = await unlessMissing(blob.getProperties());
  return facts ? readSidecar(blobSource(blob, facts.contentLength ?? 0, facts.etag)) : {};
}

/** Other metadata is left alone: phone systems put callers' numbers there. */
function fromMetadata(metadata: Metadata): Sidecar {
  const json = (key: string): unknown => metadata[key] && parseJson(metadata[key], `The blob's "${key}" metadata`);
  const { options, fields } = parseSidecar({ options: json("options"), fields: json("fields") }, "the blob's metadata");
  const singleFields = Object.entries(metadata)
    .filter(([key]) => key.startsWith(FIELD_PREFIX))
    .map(([key, value]) => [key.slice(FIELD_PREFIX.length), value] as const);
  return { options, fields: { ...fields, ...Object.fromEntries(singleFields) } };
}

/** The options and own fields that come with an upload. Its metadata wins over its sidecar. */
export async function readAccompanying(account: Account, { blobName, metadata }: OpenUpload): Promise<Sidecar> {
  return mergeSidecars(await fromSidecar(account, blobName), fromMetadata(metadata));
}
