import type { Row, Rows } from "../../../storage/rows";

export type KeyedRows<T> = Pick<Rows<T>, "get" | "insert" | "replace" | "remove"> & { list(): Promise<Row<T>[]> };

const PACK = "pack";
/** A row holds 1 MB. */
const MOST_PACKED = 400;

/** A packed value's ETag is its own JSON, which no ETag of a table's looks like. */
const rowOf = <T>(key: string, value: T): Row<T> => ({ key, value, etag: JSON.stringify(value) });
const isPacked = ({ etag }: Row<unknown>): boolean => etag.startsWith("{");

/** Small objects that are always read together. They share one row of `packs`, and any others have a row of `own`. */
export function packedRows<T extends object>(packs: Rows<Record<string, T>>, own: Rows<T>): KeyedRows<T> {
  const readPack = async (): Promise<Record<string, T>> => (await packs.get(PACK))?.value ?? {};

  return {
    async get(key) {
      const value = (await readPack())[key];
      return value ? rowOf(key, value) : own.get(key);
    },
    async insert(key, value) {
      if (await own.get(key)) return undefined;
      let isTaken = false as boolean;
      const written = await packs.update(PACK, (pack = {}) => {
        isTaken = key in pack;
        return isTaken || Object.keys(pack).length >= MOST_PACKED ? undefined : { ...pack, [key]: value };
      });
      if (written) return rowOf(key, value);
      return isTaken ? undefined : own.insert(key, value);
    },
    async replace(row, value) {
      if (!isPacked(row)) return own.replace(row, value);
      const written = await packs.update(PACK, (pack = {}) =>
        JSON.stringify(pack[row.key]) === row.etag ? { ...pack, [row.key]: value } : undefined,
      );
      return written && rowOf(row.key, value);
    },
    async remove(key) {
      const written = await packs.update(PACK, ({ [key]: gone, ...rest } = {}) => gone && rest);
      if (!written) await own.remove(key);
    },
    async list() {
      const [pack, others] = await Promise.all([readPack(), own.list()]);
      return [...others, ...Object.entries(pack).map(([key, value]) => rowOf(key, value))];
    },
  };
}
