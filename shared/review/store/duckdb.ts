import { availableParallelism } from "node:os";
import type { DuckDBInstance } from "@duckdb/node-api";
import { scratchPath } from "./scratch";

export type Parameters = Record<string, string | number | boolean | string[] | undefined>;

/** Column names, and their types in DuckDB's words. */
export type Columns = Record<string, string>;

/** A connection. Its temporary tables and views are its own, and end with it. */
export interface Database {
  /** Values go in as `$name`. Times come back in ISO, and a NULL is left out. */
  query<T>(sql: string, parameters?: Parameters): Promise<T[]>;
  /** Makes a temporary table of objects. */
  load(table: string, columns: Columns, rows: Iterable<object> | AsyncIterable<object>): Promise<void>;
}

/** Characters of JSON in one statement. */
const LOAD_LENGTH = 4_000_000;

let instance: Promise<DuckDBInstance> | undefined;

async function start(): Promise<DuckDBInstance> {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  return DuckDBInstance.create(":memory:", {
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
    // It would keep pages of files that have been replaced, and with them erased calls.
    enable_external_file_cache: "false",
    // DuckDB sizes itself by the machine, of which a Functions worker has only a share.
    memory_limit: "512MB",
    threads: String(Math.min(availableParallelism(), 4)),
    temp_directory: scratchPath(".spill"),
  });
}

function plain(value: unknown): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(
    Object.entries(value).flatMap(([name, part]) => (part === null ? [] : [[name, plain(part)]])),
  );
}

/** DuckDB refuses half a surrogate pair, which cutting a text can leave. JSON escapes only such halves. */
const jsonOf = (row: object): string =>
  JSON.stringify(row).replace(/\\\\|\\ud[89a-f][\da-f]{2}/g, (escape) => (escape.length === 2 ? escape : "\uFFFD"));

export const quotedName = (name: string): string => `"${name.replaceAll('"', '""').replaceAll("\0", "")}"`;

/** DuckDB is large, so it is loaded only when the first question comes. */
export async function withDatabase<T>(work: (database: Database) => Promise<T>): Promise<T> {
  const { LIST, listValue, VARCHAR } = await import("@duckdb/node-api");
  const connection = await (await (instance ??= start())).connect();

  async function query<Row>(sql: string, parameters: Parameters = {}): Promise<Row[]> {
    // DuckDB refuses a value that the statement does not name.
    const named = new Set(sql.match(/(?<=\$)\w+/g));
    const used = Object.entries(parameters).filter(([name]) => named.has(name));
    const values = used.map(
      ([name, value]) => [name, Array.isArray(value) ? listValue(value) : (value ?? null)] as const,
    );
    const types = used.filter(([, value]) => Array.isArray(value)).map(([name]) => [name, LIST(VARCHAR)] as const);
    const reader = await connection.runAndReadAll(sql, Object.fromEntries(values), Object.fromEntries(types));
    return plain(reader.getRowObjectsJS()) as Row[];
  }

  const load: Database["load"] = async (table, columns, rows) => {
    const definitions = Object.entries(columns).map(([name, type]) => `${quotedName(name)} ${type}`);
    await query(`CREATE OR REPLACE TEMP TABLE ${table} (${definitions.join(", ")})`);
    let [waiting, length] = [[] as string[], 0];
    async function insert(): Promise<void> {
      await query(`INSERT INTO ${table} SELECT row.* FROM (SELECT unnest(from_json($rows, $shape)) AS row)`, {
        rows: `[${waiting.join()}]`,
        shape: JSON.stringify([columns]),
      });
      [waiting, length] = [[], 0];
    }
    for await (const row of rows) {
      const json = jsonOf(row);
      waiting.push(json);
      if ((length += json.length) > LOAD_LENGTH) await insert();
    }
    if (waiting.length) await insert();
  };

  try {
    return await work({ query, load });
  } finally {
    connection.closeSync();
  }
}
