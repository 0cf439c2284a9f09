// The timer, erasures and upgrades may all rewrite days at once, on different workers, and take no lock. A slow one
// cannot bring an old row back, because:
//
// 1. Files are listed before changes are read, and a file is replaced only if it is still the one that was listed.
// 2. A change rewrites every day where any writer may be putting its call, even if that leaves the day's file empty.
// 3. Those days are the day of its arrival and its noted days. A writer notes a day, then makes sure that its
//    change is still the last one, and only then writes.
import pMap from "p-map";
import type { Topics } from "../../analysis/topics";
import type { Account } from "../../storage/account";
import { type Row, type Rows, rowsIn } from "../../storage/rows";
import { readTopics } from "../topics/stored";
import { withCopies } from "./cache";
import type { Change } from "./changes";
import { type DayFile, FileChanged, listDayFiles, writeDayFile } from "./day-files";
import { type Database, withDatabase } from "./duckdb";
import { ROW_COLUMNS, utcDayOf } from "./row";

const notedDays = ({ tables }: Account, id: string): Rows<string[]> => rowsIn(tables.calls, `days-${id.slice(0, 2)}`);

/** The day that a change puts its call in, unless that is the day of its arrival. */
function otherDayOf({ row, createdAt }: Change): string | undefined {
  const day = row && utcDayOf(row.startedAt);
  return day === utcDayOf(createdAt) ? undefined : day;
}

async function daysToRewrite(account: Account, change: Change): Promise<string[]> {
  const other = otherDayOf(change);
  let days: string[] = [];
  await notedDays(account, change.id).update(change.id, (noted = []) => {
    days = other === undefined || noted.includes(other) ? noted : [...noted, other];
    return days === noted ? undefined : days;
  });
  return [utcDayOf(change.createdAt), ...days];
}

/** Makes the tables `changed`, of the calls whose rows in the files no longer count, and `fresh`, of their new rows. */
export async function loadChanges(database: Database, changes: Change[], topics: Topics): Promise<void> {
  const { id, createdAt } = ROW_COLUMNS;
  await database.load(
    "changed",
    { id, createdAt },
    changes.map(({ id, createdAt }) => ({ id, createdAt })),
  );
  await database.load(
    "fresh",
    ROW_COLUMNS,
    changes.flatMap(({ row }) => (row ? { ...row, topicId: topics.idOf(row) } : [])),
  );
}

/** Replaces a day's file by a query over the view `old`, which holds its rows. */
export function rewriteDay(
  account: Account,
  database: Database,
  { day, replaced }: { day: string; replaced?: DayFile },
  select: () => Promise<string> | string,
): Promise<void> {
  return withCopies(account, replaced ? [replaced] : [], async ([path]) => {
    await database.query("SET VARIABLE old = $path", { path });
    await database.load("nothing_yet", ROW_COLUMNS, []);
    await database.query(
      `CREATE OR REPLACE TEMP VIEW old AS FROM ${path ? "read_parquet(getvariable('old'))" : "nothing_yet"}`,
    );
    await writeDayFile(account, database, { day, replaced }, { sql: await select() });
  });
}

export interface ChangeSource {
  read(): Promise<Row<Change>[]>;
  /** The rows whose keys and ETags the changes carry. */
  origin: Pick<Rows<unknown>, "get">;
  /** None of these calls can be in any file but that of its arrival. */
  areWhereTheyArrived?: boolean;
}

/** Puts changes into the files, and gives those that it put: not one that a later change has overtaken. */
export async function writeChanges(account: Account, source: ChangeSource): Promise<Row<Change>[]> {
  const files = await listDayFiles(account);
  const days = new Set<string>();
  const looked = await pMap(
    await source.read(),
    async (change) => {
      const { key, etag, value } = change;
      const its = source.areWhereTheyArrived ? [utcDayOf(value.createdAt)] : await daysToRewrite(account, value);
      if (otherDayOf(value) && (await source.origin.get(key))?.etag !== etag) return [];
      for (const day of its) days.add(day);
      return [change];
    },
    { concurrency: 16 },
  );
  const current = looked.flat();
  if (current.length === 0) return [];

  const topics = await readTopics(account);
  await withDatabase(async (database) => {
    await loadChanges(
      database,
      current.map(({ value }) => value),
      topics,
    );
    for (const day of days) {
      const replaced = files.find((file) => file.day === day);
      await rewriteDay(
        account,
        database,
        { day, replaced },
        () => `FROM old ANTI JOIN changed USING (id, createdAt)
               UNION ALL BY NAME FROM fresh WHERE timezone('UTC', startedAt)::DATE = '${day}'`,
      );
    }
  });
  return current;
}

const MOST_CONFLICTS = 8;

/** Begins `work` again when a file that it listed is replaced under it. */
export async function despiteRewrites<T>(work: () => Promise<T>): Promise<T> {
  for (let conflicts = 0; ; conflicts++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof FileChanged) || conflicts === MOST_CONFLICTS) throw error;
    }
  }
}
