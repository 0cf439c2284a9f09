import { setImmediate as nextTurn } from "node:timers/promises";
import pMap from "p-map";
import { DAY_MS, SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import type { Account } from "../../storage/account";
import { type Row, type Rows, rowsIn } from "../../storage/rows";
import { unlessStatus } from "../../storage/status";
import { withdrawIfLate } from "../call-index";
import { readTopics } from "../topics/stored";
import { dropStaleCopies } from "./cache";
import { type Change, changes } from "./changes";
import { dayBlob, listDayFiles } from "./day-files";
import { withDatabase } from "./duckdb";
import { despiteRewrites, rewriteDay, writeChanges } from "./rewrite";
import type { CallRow } from "./row";
import { removeAbandonedScratch } from "./scratch";
import { upgrade } from "./upgrade";

export const CHANGES_AT_ONCE = 2000;

/** The timer comes every minute. */
const TURN_MS = 45 * SECOND_MS;

const MOST_ROUNDS = 5;

/** Files one page of the changes, and says whether all of its calls got filed. */
async function filePage(account: Account, after: string | undefined): Promise<{ keys: string[]; isFiled: boolean }> {
  const origin = changes(account);
  let keys: string[] | undefined;
  let left: string[] = [];

  async function read(): Promise<Row<Change>[]> {
    const rows = keys
      ? await pMap(left, (key) => origin.get(key), { concurrency: 16 })
      : await origin.list({ after, limit: CHANGES_AT_ONCE });
    const found = rows.filter((row) => row !== undefined);
    keys ??= found.map(({ key }) => key);
    const withdrawn = await pMap(found, (change) => withdrawIfLate(account, change), { concurrency: 16 });
    const standing = found.filter((_, index) => !withdrawn[index]);
    left = standing.map(({ key }) => key);
    return standing;
  }

  for (let round = 0; round < MOST_ROUNDS && (!keys || left.length > 0); round++) {
    const written = await despiteRewrites(() => writeChanges(account, { read, origin }));
    await pMap(written, ({ key, etag }) => origin.remove(key, etag), { concurrency: 16 });
    const done = new Set(written.map(({ key }) => key));
    left = left.filter((key) => !done.has(key));
  }
  return { keys: keys ?? [], isFiled: left.length === 0 };
}

/**
 * Puts every change so far into the files, and drops this worker's copies of what they were before.
 * False if some are left for another try.
 */
export async function fileChanges({ account, clock }: Platform, untilMs = clock.now() + TURN_MS): Promise<boolean> {
  let isAllFiled = true;
  for (let after: string | undefined; ;) {
    const { keys, isFiled } = await filePage(account, after);
    isAllFiled &&= isFiled;
    await dropStaleCopies(account, await listDayFiles(account));
    if (keys.length < CHANGES_AT_ONCE) return isAllFiled;
    if (clock.now() > untilMs) return false;
    after = keys.at(-1);
  }
}

const markedDays = ({ tables }: Account): Rows<true> => rowsIn(tables.state, "marked-days");

/** Has the calls of these days, in UTC, given their topics again. */
export async function markDays(account: Account, days: string[]): Promise<void> {
  await pMap(new Set(days), (day) => markedDays(account).put(day, true), { concurrency: 8 });
}

async function giveTopicsAgain(account: Account, day: string): Promise<void> {
  const replaced = (await listDayFiles(account)).find((file) => file.day === day);
  if (!replaced) return;
  const topics = await readTopics(account);
  await withDatabase((database) =>
    rewriteDay(account, database, { day, replaced }, async () => {
      const rows = await database.query<Pick<CallRow, "id" | "classes" | "gist" | "topicId">>(
        "SELECT id, classes, gist, topicId FROM old",
      );
      async function* given(): AsyncIterable<object> {
        for (const [index, row] of rows.entries()) {
          // A long day takes seconds, in which the worker has other calls to serve.
          if (index % 500 === 0) await nextTurn();
          yield { id: row.id, topicId: topics.idOf(row) };
        }
      }
      await database.load("given", { id: "VARCHAR", topicId: "VARCHAR" }, given());
      return "SELECT old.* REPLACE (given.topicId AS topicId) FROM old LEFT JOIN given USING (id)";
    }),
  );
}

async function fileMarkedDays({ account, clock }: Platform, untilMs: number): Promise<void> {
  for (const { key, etag } of (await markedDays(account).list()).reverse()) {
    await despiteRewrites(() => giveTopicsAgain(account, key));
    await markedDays(account).remove(key, etag);
    if (clock.now() > untilMs) return;
  }
}

/** An empty file holds off a slow writer that found none. No writer takes a day. */
async function removeEmptyFiles({ account, clock }: Platform): Promise<void> {
  for (const { day, etag, calls, modifiedMs } of await listDayFiles(account)) {
    if (calls !== 0 || modifiedMs > clock.now() - DAY_MS) continue;
    await unlessStatus([404, 412], dayBlob(account, day).delete({ conditions: { ifMatch: etag } }));
  }
}

/** The timer's work. Each part makes some headway, however long the ones before it took. */
export async function keepFiles(platform: Platform): Promise<void> {
  const untilMs = platform.clock.now() + TURN_MS;
  removeAbandonedScratch();
  await fileChanges(platform, untilMs);
  await upgrade(platform, { listedByMs: untilMs, doneByMs: untilMs });
  await fileMarkedDays(platform, untilMs);
  await removeEmptyFiles(platform);
}
