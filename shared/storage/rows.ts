import { odata, type TableClient, type TableEntityResult } from "@azure/data-tables";
import { unlessMissing, unlessStatus } from "./status";

export interface Row<T> {
  key: string;
  value: T;
  etag: string;
}

/** JSON values by key, in one partition of a table. */
export interface Rows<T> {
  get(key: string): Promise<Row<T> | undefined>;
  put(key: string, value: T): Promise<void>;
  /** Undefined if the key is taken. */
  insert(key: string, value: T): Promise<Row<T> | undefined>;
  /** Undefined if the row has changed or gone since it was read. */
  replace(row: Row<T>, value: T): Promise<Row<T> | undefined>;
  /** Applies `change` to the newest value until the write goes through. Where it returns undefined, nothing is written. */
  update(key: string, change: (value: T | undefined) => T | undefined): Promise<Row<T> | undefined>;
  /** With an ETag, a row that has changed since then stays. */
  remove(key: string, etag?: string): Promise<void>;
  /** Up to `limit` rows in key order, from the first key above `after`. */
  list(range?: { after?: string; before?: string; limit?: number }): Promise<Row<T>[]>;
}

/** A table's string property holds 32K UTF-16 units, so a longer value takes several. */
const PROPERTY_LENGTH = 32_000;
const MOST_CONFLICTS = 25;

function toProperties(value: unknown): Record<string, string> {
  const parts = JSON.stringify(value).match(new RegExp(`.{1,${PROPERTY_LENGTH / 2}}`, "gsu")) ?? [];
  return Object.fromEntries(parts.map((part, index) => [`json${index}`, part]));
}

export function toRow<T>(entity: TableEntityResult<Record<string, unknown>>): Row<T> {
  let json = "";
  for (let index = 0; `json${index}` in entity; index++) json += entity[`json${index}`] as string;
  return { key: entity.rowKey ?? "", value: JSON.parse(json) as T, etag: entity.etag };
}

export function rowsIn<T>(table: TableClient, partitionKey: string): Rows<T> {
  const entity = (rowKey: string, value: T) => ({ partitionKey, rowKey, ...toProperties(value) });

  const rows: Rows<T> = {
    async get(key) {
      const found = await unlessMissing(table.getEntity(partitionKey, key));
      return found && toRow(found);
    },
    async put(key, value) {
      await table.upsertEntity(entity(key, value), "Replace");
    },
    async insert(key, value) {
      const reply = await unlessStatus([409], table.createEntity(entity(key, value)));
      return reply && { key, value, etag: reply.etag ?? "" };
    },
    async replace({ key, etag }, value) {
      const reply = await unlessStatus([404, 412], table.updateEntity(entity(key, value), "Replace", { etag }));
      return reply && { key, value, etag: reply.etag ?? "" };
    },
    async update(key, change) {
      for (let conflicts = 0; conflicts < MOST_CONFLICTS; conflicts++) {
        const row = await rows.get(key);
        const value = change(row?.value);
        if (value === undefined) return undefined;
        const written = await (row ? rows.replace(row, value) : rows.insert(key, value));
        if (written) return written;
      }
      throw Object.assign(new Error("A row kept changing."), { code: "RowContention" });
    },
    async remove(key, etag) {
      await unlessStatus([404, 412], table.deleteEntity(partitionKey, key, { etag }));
    },
    async list({ after, before, limit = Infinity } = {}) {
      const filter = [
        odata`PartitionKey eq ${partitionKey}`,
        after && odata`RowKey gt ${after}`,
        before && odata`RowKey lt ${before}`,
      ];
      const entities = table.listEntities({ queryOptions: { filter: filter.filter(Boolean).join(" and ") } });
      const found: Row<T>[] = [];
      for await (const page of entities.byPage({ maxPageSize: Math.min(limit, 1000) })) {
        found.push(...page.map((each) => toRow<T>(each)));
        if (found.length >= limit) break;
      }
      return found.slice(0, limit);
    },
  };
  return rows;
}
