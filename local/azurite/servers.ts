// Azurite has no public API. All that we know of its insides is here, and its version is pinned.
import type { Server } from "node:http";
import { createRequire, Module } from "node:module";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { LOOPBACK } from "../host/no-proxy";
import { type Access, ACCOUNT_NAME, type Service, SERVICES } from "./access";

interface Database {
  autosaveDisable(): void;
  autosaveDirty(): boolean;
  getCollection(name: string): { findAndRemove(query: object): void };
  saveDatabase(done: (error?: Error) => void): void;
}

interface BlobAddress {
  containerName?: string;
  name?: string;
  container?: string;
  blob?: string;
}

type StoreMethod = (...parameters: BlobAddress[]) => Promise<unknown>;

interface AzuriteServer {
  httpServer: Server;
  metadataStore: { db: Database } & Record<keyof typeof COMMITS, StoreMethod>;
  extentMetadataStore?: { db: Database };
  extentStore?: { activeWriteExtents?: { appendStatus: number }[] };
  start(): Promise<void>;
}

export interface Servers {
  ports: Access["ports"];
  /** Writes what has changed to the directory. Azurite by itself does so only every five seconds. */
  save(): Promise<void>;
  /** Refuses requests from now on, and drops the uploads that are not complete. */
  close(): Promise<void>;
}

/** The methods of the blob store that commit a blob, and which of their parameters names it. */
const COMMITS = { createBlob: 1, commitBlockList: 1, startCopyFromURL: 2, copyFromURL: 2 };

/** Telemetry, debug logs and OAuth are off, and loading their packages is about half of Azurite's start-up time. */
const UNUSED_PACKAGES = ["applicationinsights", "winston", "jsonwebtoken"];

/** Longer than any client keeps an idle connection, so that none is closed under a request. */
const KEEP_ALIVE_SECONDS = 3600;

/** A write that is under way ends within moments of its connection. */
const [MOST_WAITS, WAIT_MS] = [100, 10];

const isAppending = ({ extentStore }: AzuriteServer): boolean =>
  extentStore?.activeWriteExtents?.some(({ appendStatus }) => appendStatus !== 0) ?? false;

const requireFromAzurite = createRequire(require.resolve("azurite/package.json"));

const classAt = (path: string) =>
  (requireFromAzurite(`./dist/src/${path}`) as { default: new (configuration?: object) => object }).default;

export async function startServers(
  { key, ports }: Access,
  directory: string | undefined,
  onBlobCreated: (container: string, blobName: string) => void,
): Promise<Servers> {
  process.env.AZURITE_ACCOUNTS = `${ACCOUNT_NAME}:${key}`;
  UNUSED_PACKAGES.forEach(leaveUnloaded);

  const byService = {
    Blob: createServer("Blob", ports.Blob, directory),
    Queue: createServer("Queue", ports.Queue, directory),
    Table: createServer("Table", ports.Table, directory),
  };
  const servers = SERVICES.map((service) => byService[service]);
  // Extents first: a saved blob must never point to an extent that is not saved.
  const databases = servers.flatMap((server) => [server.extentMetadataStore?.db ?? [], server.metadataStore.db].flat());
  watchCommits(byService.Blob, onBlobCreated);
  await Promise.all(servers.map((server) => server.start()));
  for (const database of databases) database.autosaveDisable();

  const portOf = (service: Service) => (byService[service].httpServer.address() as AddressInfo).port;
  return {
    ports: { Blob: portOf("Blob"), Queue: portOf("Queue"), Table: portOf("Table") },
    async save() {
      for (const database of databases) {
        if (database.autosaveDirty()) await promisify(database.saveDatabase.bind(database))();
      }
    },
    async close() {
      for (const { httpServer } of servers) httpServer.close().closeAllConnections();
      for (let waits = 0; waits < MOST_WAITS && servers.some(isAppending); waits++) await sleep(WAIT_MS);
      // Azure drops such blocks after a week. Azurite keeps them for ever, even when their blob is deleted.
      const { db } = byService.Blob.metadataStore;
      db.getCollection("$BLOCKS_COLLECTION$").findAndRemove({});
      db.getCollection("$BLOBS_COLLECTION$").findAndRemove({ isCommitted: false });
    },
  };
}

function leaveUnloaded(name: string): void {
  const path = requireFromAzurite.resolve(name);
  requireFromAzurite.cache[path] = Object.assign(new Module(path), { loaded: true });
}

function createServer(service: Service, port: number, directory: string | undefined): AzuriteServer {
  const folder = service.toLowerCase();
  // Even in memory, Azurite looks for its files. This file is no folder, so it finds none.
  const path = (suffix: string) => join(directory ?? __filename, folder + suffix);
  const configuration = Object.assign(new (classAt(`${folder}/${service}Configuration`))(), {
    host: LOOPBACK,
    port,
    keepAliveTimeout: KEEP_ALIVE_SECONDS,
    enableAccessLog: false,
    enableDebugLog: false,
    skipApiVersionCheck: true,
    isMemoryPersistence: !directory,
    metadataDBPath: path(".json"),
    extentDBPath: path("-extents.json"),
    persistencePathArray: [{ locationId: "Default", locationPath: path("-extents"), maxConcurrency: 50 }],
  });
  return new (classAt(`${folder}/${service}Server`))(configuration) as AzuriteServer;
}

function watchCommits({ metadataStore }: AzuriteServer, listener: (container: string, blobName: string) => void): void {
  for (const method of Object.keys(COMMITS) as (keyof typeof COMMITS)[]) {
    const commit = metadataStore[method].bind(metadataStore);
    metadataStore[method] = async (...parameters) => {
      const result = await commit(...parameters);
      const { containerName, container = containerName, name, blob = name } = parameters[COMMITS[method]] ?? {};
      if (container && blob) listener(container, blob);
      return result;
    };
  }
}
