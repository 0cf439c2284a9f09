import { findTopics, type Topics } from "../../analysis/topics";
import { SECOND_MS } from "../../clock";
import type { Platform } from "../../platform";
import { readTopics } from "../topics/stored";
import { dropStaleCopies, withCopies } from "./cache";
import { type Change, changes } from "./changes";
import { type DayFile, listDayFiles } from "./day-files";
import { type Database, type Parameters, withDatabase } from "./duckdb";
import { CHANGES_AT_ONCE, fileChanges } from "./filing";
import { despiteRewrites, loadChanges } from "./rewrite";
import type { CallRow } from "./row";
import { upgrade } from "./upgrade";

/** A database in which the view `calls` has one row for each call, as it is now. */
export interface Calls extends Database {
  topics: Topics;
  zone: string;
  /** False while calls that an earlier version stored are still being read in. */
  complete: boolean;
}

export interface Scope {
  /** The files that can hold a call that is asked for. `changed` is how many rows of them may be overridden. */
  files?: (files: DayFile[], changed: number) => DayFile[];
  /** The question needs nothing that the index of an earlier version lacks. */
  needsOnlyIndex?: boolean;
}

async function defineCalls(database: Database, paths: string[], changed: Change[], topics: Topics): Promise<void> {
  await loadChanges(database, changed, topics);
  await database.query("SET VARIABLE files = $paths", { paths });
  const filed = `FROM read_parquet(getvariable('files')) ${changed.length ? "ANTI JOIN changed USING (id, createdAt)" : ""}`;
  await database.query(
    `CREATE TEMP VIEW calls AS SELECT *, timezone('UTC', startedAt)::DATE::VARCHAR AS day
     FROM (${paths.length ? `${filed} UNION ALL BY NAME` : ""} FROM fresh)`,
  );
}

/** How long a question waits for work that the timer has not got to. */
const PATIENCE_MS = { brief: 2 * SECOND_MS, usual: 20 * SECOND_MS, long: 90 * SECOND_MS };

async function readChanges(platform: Platform): Promise<Change[]> {
  const { account, clock } = platform;
  let rows = await changes(account).list({ limit: 2 * CHANGES_AT_ONCE });
  if (rows.length === 2 * CHANGES_AT_ONCE) {
    await fileChanges(platform, clock.now() + PATIENCE_MS.usual);
    rows = await changes(account).list();
  }
  return rows.map(({ value }) => value);
}

/** Asks the daily files, and the changes that are not in them yet. */
export async function withCalls<T>(
  platform: Platform,
  { files: choose = (files) => files, needsOnlyIndex = false }: Scope,
  ask: (calls: Calls) => Promise<T>,
): Promise<T> {
  const { account, clock, settings } = platform;
  const pass = await upgrade(platform, {
    listedByMs: clock.now() + PATIENCE_MS.long,
    doneByMs: clock.now() + (needsOnlyIndex ? PATIENCE_MS.brief : PATIENCE_MS.usual),
  });
  const complete = pass === "done" || (pass === "results" && needsOnlyIndex);

  return despiteRewrites(async () => {
    // In this order: a change is removed only after it is in the files.
    const changed = await readChanges(platform);
    const [files, topics] = await Promise.all([listDayFiles(account), readTopics(account)]);
    await dropStaleCopies(account, files);
    const chosen = choose(
      files.filter(({ calls }) => calls !== 0),
      changed.length,
    );
    return withCopies(account, chosen, (paths) =>
      withDatabase(async (database) => {
        await defineCalls(database, paths, changed, topics);
        return ask({ ...database, topics, zone: settings.AFTERCALL_TIME_ZONE, complete });
      }),
    );
  });
}

/** Asks rows that are in no store, with the topics that are found among them. */
export async function withRows<T>(rows: CallRow[], zone: string, ask: (calls: Calls) => Promise<T>): Promise<T> {
  // A topic is what calls have in common, so one call has none.
  const topics = await findTopics(rows.length > 1 ? rows : []);
  return withDatabase(async (database) => {
    await defineCalls(
      database,
      [],
      rows.map((row) => ({ id: row.id, createdAt: row.createdAt, row })),
      topics,
    );
    return ask({ ...database, topics, zone, complete: true });
  });
}

/** One query of `calls`. `from` and `to` are days in UTC, outside which no file is read. */
export function queryCalls<T>(
  platform: Platform,
  sql: string,
  parameters: Parameters = {},
  { from = "0", to = "9999-99" }: { from?: string; to?: string } = {},
): Promise<T[]> {
  const files = (all: DayFile[]): DayFile[] => all.filter(({ day }) => day >= from && day <= to);
  return withCalls(platform, { files }, (calls) => calls.query<T>(sql, parameters));
}
