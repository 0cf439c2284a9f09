import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withDatabase } from "../../shared/review/store/duckdb";
import { readBlob } from "../../shared/storage/blobs";

export async function parquetRows(bytes) {
  const folder = mkdtempSync(join(tmpdir(), "aftercall-test-"));
  const path = join(folder, "rows.parquet");
  try {
    writeFileSync(path, bytes);
    return await withDatabase((database) => database.query("FROM read_parquet($path)", { path }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Every row of every daily file, with the file's name. They are compressed, so a search of their bytes finds nothing. */
export async function filedRows(app) {
  const rows = [];
  for (const file of (await app.blobNames("analytics")).filter((name) => name.endsWith(".parquet"))) {
    const inFile = await parquetRows(await readBlob(app.account.containers.analytics, file));
    rows.push(...inFile.map((row) => ({ ...row, file })));
  }
  return rows;
}
