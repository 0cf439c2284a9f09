import type { TokenCredential } from "@azure/core-auth";
import { TableClient } from "@azure/data-tables";
import { BlobServiceClient, ContainerClient } from "@azure/storage-blob";
import { type QueueClient, QueueServiceClient } from "@azure/storage-queue";
import { type Settings, SettingsError } from "../settings";
import { isLoopback } from "../settings/endpoint";
import { CONTAINERS, QUEUES, TABLES } from "./layout";

export interface Account {
  blobService: BlobServiceClient;
  containers: Record<(typeof CONTAINERS)[number], ContainerClient>;
  tables: Record<(typeof TABLES)[number], TableClient>;
  queue(name: string): QueueClient;
  /** Where Event Grid puts the events that it gave up on. It need not exist. */
  deadLetters: ContainerClient;
  /** Whether it is Azurite, which Azure's services cannot reach. */
  isLocal: boolean;
}

/** Durable retries come on top of these, and wait without holding a worker. */
const RETRY = { retryDelayInMs: 100, maxRetryDelayInMs: 2000 };

const byName = <Name extends string, T>(names: readonly Name[], make: (name: Name) => T): Record<Name, T> =>
  Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, T>;

export function openAccount(settings: Settings, credential: TokenCredential): Account {
  const {
    AzureWebJobsStorage: connection,
    AzureWebJobsStorage__blobServiceUri: blobUri,
    AzureWebJobsStorage__queueServiceUri: queueUri,
    AzureWebJobsStorage__tableServiceUri: tableUri,
    AFTERCALL_DEAD_LETTERS_URL: deadLettersUrl,
  } = settings;
  const options = { retryOptions: RETRY };

  function assemble(
    blobService: BlobServiceClient,
    queues: QueueServiceClient,
    table: (name: string) => TableClient,
  ): Account {
    return {
      blobService,
      containers: byName(CONTAINERS, (name) => blobService.getContainerClient(name)),
      tables: byName(TABLES, table),
      queue: (name) => queues.getQueueClient(name),
      deadLetters: deadLettersUrl
        ? new ContainerClient(deadLettersUrl, credential, options)
        : blobService.getContainerClient("dead-letters"),
      isLocal: isLoopback(new URL(blobService.url).hostname),
    };
  }

  if (connection) {
    return assemble(
      BlobServiceClient.fromConnectionString(connection, options),
      QueueServiceClient.fromConnectionString(connection, options),
      (name) => TableClient.fromConnectionString(connection, name, { ...options, allowInsecureConnection: true }),
    );
  }
  if (blobUri && queueUri && tableUri) {
    return assemble(
      new BlobServiceClient(blobUri, credential, options),
      new QueueServiceClient(queueUri, credential, options),
      (name) => new TableClient(tableUri, name, credential, options),
    );
  }
  throw new SettingsError([
    "AzureWebJobsStorage: Needed, or else all of AzureWebJobsStorage__blobServiceUri, __queueServiceUri and __tableServiceUri",
  ]);
}

/** Creates what is missing. On Azure the template has done so. */
export async function createLayout(account: Account): Promise<void> {
  await Promise.all([
    ...Object.values(account.containers).map((container) => container.createIfNotExists()),
    ...Object.values(account.tables).map((table) => table.createTable()),
    ...QUEUES.map((name) => account.queue(name).createIfNotExists()),
  ]);
}
