import { isDeepStrictEqual } from "node:util";
import type { Metadata } from "@azure/storage-blob";
import { parseJson } from "../call/json";
import { mergeOverrides } from "../call/options";
import { parseSidecar, readSidecar, type Sidecar, type SidecarCorrection } from "../call/sidecar";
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

export function mergeSidecars(weaker: Sidecar, stronger: Sidecar): Sidecar {
  const fields = { ...weaker.fields, ...stronger.fields };
  // Each leg of a call may have the same correction beside it, and a swap that is made twice is undone.
  const isOwn = (correction: SidecarCorrection): boolean =>
    !stronger.corrections?.some((other) => isDeepStrictEqual(other, correction));
  return {
    options: mergeOverrides(weaker.options, stronger.options),
    fields: Object.keys(fields).length ? fields : undefined,
    corrections: [...(weaker.corrections?.filter(isOwn) ?? []), ...(stronger.corrections ?? [])],
  };
}
