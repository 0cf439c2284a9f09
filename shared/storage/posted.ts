import type { Account } from "./account";
import { RECEIVED_FOLDER } from "./inbox";
import { toArrival } from "./upload-identity";

/** The blobs of the files that were posted under any of these names. Only their metadata tells, so it takes a listing. */
export async function findPosted({ containers }: Account, names: string[]): Promise<[name: string, blobs: string[]][]> {
  const wanted = new Set(names);
  const found = new Map<string, string[]>();
  for await (const item of containers.inbox.listBlobsFlat({ prefix: RECEIVED_FOLDER, includeMetadata: true })) {
    const { name, blob } = toArrival(item.name, item).upload;
    if (name !== blob && wanted.has(name)) found.set(name, [...(found.get(name) ?? []), blob]);
  }
  return [...found];
}
