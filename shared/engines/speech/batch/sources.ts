import { unescape } from "node:querystring";
import type { Account } from "../../../storage/account";
import type { Row } from "../../../storage/rows";
import type { Entry } from "./ledger";
import type { BlobPath } from "./links";

function plainly(path: string): string {
  const decoded = unescape(path);
  return decoded === path ? path.normalize().replaceAll("+", " ").replaceAll("\\", "/") : plainly(decoded);
}

/**
 * The same for every spelling of a blob's path: Speech may give `source` back decoded, or encoded afresh.
 * Different names can share a key, as `a b` and `a%20b` do, so such recordings never share a job.
 */
export const sourceKey = ({ container, name }: BlobPath): string => plainly(`${container}/${name}`);

/** Returns a function that tells which of a job's recordings a `source` is. */
export function sourceMatcher(account: Account, recordings: Row<Entry>[]): (source: string) => Row<Entry> | undefined {
  const byKey = new Map(recordings.map((entry) => [sourceKey(entry.value.blob), entry]));
  // Azurite has the account's name in the path.
  const accountPath = new URL(account.blobService.url).pathname.replace(/\/?$/, "/");
  return (source) => {
    const path = source.replace(/^[a-z]+:\/\/[^/]*/i, "").slice(accountPath.length);
    // A decoded name may hold a question mark of its own, so a query starts at the last one.
    return byKey.get(plainly(path)) ?? byKey.get(plainly(path.replace(/\?[^?]*$/, "")));
  };
}
