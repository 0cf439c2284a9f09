import type { Result } from "../call/result";
import type { Account } from "../storage/account";
import { readResult } from "../storage/results";
import { scanIndex } from "./call-index";
import { type Filter, statusGroup } from "./card";

const READ_AT_ONCE = 16;

/** The results of the finished calls that pass a filter, newest first. */
export async function* storedResults(account: Account, filter: Filter): AsyncIterable<Result> {
  for await (const { found } of scanIndex(account, { filter })) {
    const ids = found.filter(({ value }) => statusGroup(value) !== "running").map(({ value }) => value.id);
    while (ids.length) {
      const results = await Promise.all(ids.splice(0, READ_AT_ONCE).map((id) => readResult(account, id)));
      yield* results.filter((result) => result !== undefined);
    }
  }
}
