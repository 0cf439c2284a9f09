import { rm } from "node:fs/promises";
import type { BlockBlobClient } from "@azure/storage-blob";
import type { Account } from "../../storage/account";
import { listPage } from "../../storage/blobs";
import { unlessStatus } from "../../storage/status";
import type { Database, Parameters } from "./duckdb";
import { scratchPath } from "./scratch";

/** The calls that started on one day, in UTC. */
export interface DayFile {
  day: string;
  etag: string;
  calls: number;
  firstArrivalMs: number;
  lastArrivalMs: number;
  modifiedMs: number;
}

/** Thrown when a file is no longer the one that was listed. The work begins again from a new listing. */
export class FileChanged extends Error {
  override readonly name = "FileChanged";
}

const FOLDER = "calls/";

export const dayBlob = ({ containers }: Account, day: string): BlockBlobClient =>
  containers.analytics.getBlockBlobClient(`${FOLDER}${day}.parquet`);

export async function listDayFiles({ containers }: Account): Promise<DayFile[]> {
  const files: DayFile[] = [];
  let marker: string | undefined;
  do {
    const { items, next } = await listPage(containers.analytics, { prefix: FOLDER, marker, pageSize: 5000 });
    for (const { name, properties, metadata = {} } of items) {
      const day = /^calls\/(\d{4}-\d\d-\d\d)\.parquet$/.exec(name)?.[1];
      if (!day) continue;
      // A copy of a file may have lost its metadata. Then no question leaves it out.
      const { calls = NaN, firstarrival = -Infinity, lastarrival = Infinity } = metadata;
      files.push({
        day,
        etag: properties.etag,
        calls: Number(calls),
        firstArrivalMs: Number(firstarrival),
        lastArrivalMs: Number(lastarrival),
        modifiedMs: properties.lastModified.getTime(),
      });
    }
    marker = next;
  } while (marker);
  return files;
}

/** Writes what a query gives as a day's file, in place of `replaced` and of nothing else. */
export async function writeDayFile(
  account: Account,
  database: Database,
  { day, replaced }: { day: string; replaced?: DayFile },
  rows: { sql: string; parameters?: Parameters },
): Promise<void> {
  const path = scratchPath(".parquet");
  try {
    // Small row groups bound the memory that a long day takes, and let a lookup skip most of it.
    await database.query(`COPY (${rows.sql}) TO $path (FORMAT parquet, COMPRESSION zstd, ROW_GROUP_SIZE 10240)`, {
      ...rows.parameters,
      path,
    });
    const [facts = {}] = await database.query<Record<string, string>>(
      `SELECT count(*)::VARCHAR AS calls, epoch_ms(min(createdAt))::VARCHAR AS firstarrival,
              epoch_ms(max(createdAt))::VARCHAR AS lastarrival FROM read_parquet($path)`,
      { path },
    );
    const upload = dayBlob(account, day).uploadFile(path, {
      metadata: facts,
      blobHTTPHeaders: { blobContentType: "application/vnd.apache.parquet" },
      conditions: replaced ? { ifMatch: replaced.etag } : { ifNoneMatch: "*" },
    });
    if (!(await unlessStatus([404, 409, 412], upload))) throw new FileChanged();
  } finally {
    await rm(path, { force: true });
  }
}
