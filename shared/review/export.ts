import { createReadStream } from "node:fs";
import { rm } from "node:fs/promises";
import { stringify } from "csv-stringify/sync";
import { z } from "zod";
import { cellsOf, exportColumns, type ExportedCall } from "./export-columns";
import { withFilters } from "./filter";
import { quotedName, withDatabase } from "./store/duckdb";
import { scratchPath } from "./store/scratch";

export const exportQuerySchema = withFilters({ format: z.enum(["csv", "jsonl", "parquet"]).default("csv") });
export type ExportFormat = z.infer<typeof exportQuerySchema>["format"];

/** Excel spills a longer cell into the rows below. */
const LONGEST_CELL = 32_000;

const itemOf = (item: unknown): string => (typeof item === "string" ? item : JSON.stringify(item));

function cellOf(value: unknown): unknown {
  const cell = Array.isArray(value) ? value.map(itemOf).join("; ") : value;
  return typeof cell === "string" && cell.length > LONGEST_CELL
    ? `${cell.slice(0, LONGEST_CELL)} [cut for Excel]`
    : cell;
}

const csvLine = (cells: unknown[], bom = false): string =>
  stringify([cells.map(cellOf)], {
    bom,
    record_delimiter: "windows",
    // Where the list separator is a semicolon, one in a bare cell would begin a new cell, and so could a formula.
    quoted_string: true,
    escape_formulas: true,
    cast: {
      boolean: String,
      number: (number) => ({ value: String(number), escape_formulas: false, quoted_string: false }),
    },
  });

type Writer = (calls: AsyncIterable<ExportedCall>, fieldNames: string[]) => AsyncIterable<Uint8Array>;

/** It begins with a byte-order mark, without which Excel reads it as a code page. */
const csv: Writer = async function* (calls, fieldNames) {
  yield Buffer.from(csvLine(Object.keys(exportColumns(fieldNames)), true));
  for await (const call of calls) yield Buffer.from(csvLine(cellsOf(call, fieldNames)));
};

const objectOf = (names: string[], cells: unknown[]): object =>
  Object.fromEntries(names.map((name, index) => [name, cells[index]]));

const jsonl: Writer = async function* (calls, fieldNames) {
  const names = Object.keys(exportColumns(fieldNames));
  for await (const call of calls) yield Buffer.from(`${JSON.stringify(objectOf(names, cellsOf(call, fieldNames)))}\n`);
};

/** DuckDB writes Parquet only to a file, so nothing is sent until every call is read. */
const parquet: Writer = async function* (calls, fieldNames) {
  // DuckDB takes names that differ only in case for one, and fields' names may. So columns go in by their numbers.
  const columns = Object.entries(exportColumns(fieldNames)).map(([name, type], index) => ({
    name,
    type,
    key: `c${index}`,
  }));
  const keys = columns.map(({ key }) => key);
  async function* rows(): AsyncIterable<object> {
    for await (const call of calls) yield objectOf(keys, cellsOf(call, fieldNames));
  }

  const path = scratchPath(".parquet");
  try {
    await withDatabase(async (database) => {
      await database.load("exported", Object.fromEntries(columns.map(({ key, type }) => [key, type])), rows());
      const named = columns.map(({ key, name }) => `${key} AS ${quotedName(name)}`).join();
      await database.query(
        `COPY (SELECT ${named} FROM exported) TO $path (FORMAT parquet, COMPRESSION zstd, ROW_GROUP_SIZE 10240)`,
        { path },
      );
    });
    yield* createReadStream(path) as AsyncIterable<Buffer>;
  } finally {
    await rm(path, { force: true });
  }
};

/** Each gives one row a call. */
export const EXPORT_FORMATS: Record<ExportFormat, { contentType: string; write: Writer }> = {
  csv: { contentType: "text/csv; charset=utf-8", write: csv },
  jsonl: { contentType: "application/jsonl; charset=utf-8", write: jsonl },
  parquet: { contentType: "application/vnd.apache.parquet", write: parquet },
};
