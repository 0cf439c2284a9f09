import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Clock } from "../../shared/clock";
import type { Account } from "../../shared/storage/account";
import { startServer } from "./server";

const refuse = (statusCode: number) => Promise.reject(Object.assign(new Error("Refused."), { statusCode }));
const inKeyOrder = <T>(map: Map<string, T>) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));

/** The part of a table's client that `rowsIn` uses. It counts operations and rows, and yields so that workers interleave. */
export function memoryTable() {
  const partitions = new Map();
  const rowsOf = (key: string) => partitions.get(key) ?? partitions.set(key, new Map()).get(key);
  const stored = ({ partitionKey, rowKey }) => rowsOf(partitionKey).get(rowKey);

  const operation =
    (act) =>
    async (...parameters) => {
      table.operations++;
      await Promise.resolve();
      return act(...parameters);
    };

  let writes = 0;
  function store(entity) {
    const etag = String(++writes);
    rowsOf(entity.partitionKey).set(entity.rowKey, { ...entity, etag });
    return { etag };
  }

  function query(filter: string) {
    const [partition, after = "", before] = ["PartitionKey eq", "RowKey gt", "RowKey lt"].map(
      (test) => new RegExp(`${test} '([^']*)'`).exec(filter)?.[1],
    );
    const inRange = ([key]) => key > after && (before === undefined || key < before);
    return inKeyOrder(rowsOf(partition))
      .filter(inRange)
      .map(([, entity]) => entity);
  }

  const table = {
    operations: 0,
    rowsRead: 0,
    getEntity: operation((partitionKey, rowKey) => {
      const entity = stored({ partitionKey, rowKey });
      if (entity) table.rowsRead++;
      return entity ?? refuse(404);
    }),
    createEntity: operation((entity) => (stored(entity) ? refuse(409) : store(entity))),
    upsertEntity: operation(store),
    updateEntity: operation((entity, _mode, { etag }) => (stored(entity)?.etag === etag ? store(entity) : refuse(412))),
    deleteEntity: operation((partitionKey, rowKey) => rowsOf(partitionKey).delete(rowKey) || refuse(404)),
    listEntities: ({ queryOptions }) => ({
      async *byPage({ maxPageSize = 1000 } = {}) {
        const found = await operation(query)(queryOptions.filter);
        do {
          const page = found.splice(0, maxPageSize);
          table.rowsRead += page.length;
          yield page;
        } while (found.length);
      },
    }),
  };
  return table;
}

/** The part of a container's client that a call's way through the pipeline uses. */
function memoryContainer(containerName: string, linkTo: (name: string) => string) {
  const blobs = new Map();
  let writes = 0;

  async function find(name: string) {
    await nextTurn();
    return blobs.get(name) ?? refuse(404);
  }

  async function write(name: string, content: Uint8Array, { metadata = {} } = {}) {
    const bytes = Buffer.from(content);
    await nextTurn();
    const contentMD5 = createHash("md5").update(bytes).digest();
    const facts = { etag: `"${++writes}"`, contentMD5, contentLength: bytes.length, metadata };
    blobs.set(name, { bytes, facts });
    return facts;
  }

  const open = (name: string) => ({
    name,
    containerName,
    getProperties: async () => (await find(name)).facts,
    async download(offset = 0, length = Infinity) {
      const { bytes, facts } = await find(name);
      return { ...facts, readableStreamBody: Readable.from([bytes.subarray(offset, offset + length)]) };
    },
    upload: (content, _length, options) => write(name, content, options),
    uploadData: (content, options) => write(name, content, options),
    deleteIfExists: async () => ({ succeeded: blobs.delete(name) }),
    generateSasUrl: async () => linkTo(name),
  });

  return {
    bytesOf: (name: string) => blobs.get(name)?.bytes,
    getBlobClient: open,
    getBlockBlobClient: open,
    async *listBlobsFlat({ prefix = "" }) {
      const names = [...blobs.keys()].filter((name) => name.startsWith(prefix));
      for (const name of names.sort()) yield { name };
    },
  };
}

/**
 * Moves an account's blobs and tables into this process, for runs of thousands of calls whose speed is not
 * what they measure. Its queues stay where they are. The result is the server that links to blobs point at.
 */
export async function keepInMemory(account: Account, clock: Clock) {
  const accountPath = new URL(account.blobService.url).pathname.replace(/\/$/, "");
  const containers = new Map();
  const server = await startServer({
    clock,
    handle({ url }) {
      const [, container, ...name] = decodeURIComponent(url.pathname.slice(accountPath.length)).split("/");
      const body = containers.get(container)?.bytesOf(name.join("/"));
      return body ? { status: 200, body } : { status: 404 };
    },
  });

  for (const [container, client] of Object.entries(account.containers)) {
    const linkTo = (name: string) => `${server.url}${accountPath}/${container}/${encodeURIComponent(name)}?sig=none`;
    containers.set(container, Object.assign(client, memoryContainer(container, linkTo)));
  }
  account.blobService.getContainerClient = (name) => containers.get(name);
  const tables = Object.entries(account.tables).map(([name, client]) => {
    const table = memoryTable();
    Object.assign(client, table);
    return [name, table] as const;
  });
  return Object.assign(server, { tables: Object.fromEntries(tables) });
}
