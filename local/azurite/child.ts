// The process that runs Azurite. It ends when its channel to the parent closes, as it does even on SIGKILL.
import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { chooseAccess, connectionStringFor, saveAccess } from "./access";
import { lockDirectory } from "./lock";
import type { Report, StorageOptions } from "./messages";
import { scrub } from "./scrub";
import { type Servers, startServers } from "./servers";

const SAVE_EVERY_MS = 250;

function report(message: Report): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

async function serve({ directory, keep }: StorageOptions): Promise<void> {
  if (directory) {
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    if (keep) await lockDirectory(directory);
    else process.once("exit", () => rmSync(directory, { recursive: true, force: true, maxRetries: 5 }));
  }
  const { key, ports } = await chooseAccess(directory);
  const servers = await startServers({ key, ports }, directory, (container, blobName) => {
    void report({ kind: "blob-created", container, blobName });
  });
  const access = { key, ports: servers.ports };
  if (directory && keep) saveAccess(directory, access);

  // A client that hangs up in mid-request can make Azurite throw outside its handlers. The others need it still.
  process.on("uncaughtException", () => undefined);
  await report({ kind: "ready", connectionString: connectionStringFor(access) });
  if (directory && keep) {
    await keepSaving(servers);
    scrub(directory);
  } else if (process.connected) await once(process, "disconnect");
}

async function keepSaving(servers: Servers): Promise<void> {
  let dueAt = 0;
  while (process.connected) {
    await sleep(SAVE_EVERY_MS / 5);
    if (performance.now() < dueAt) continue;
    const startedAt = performance.now();
    // A full disk may have room again at the next try.
    await servers.save().catch(() => undefined);
    // A save rewrites a whole database, so large ones are saved less often.
    dueAt = performance.now() + Math.max(SAVE_EVERY_MS, 10 * (performance.now() - startedAt));
  }
  await servers.close();
  await servers.save();
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    if (process.connected) process.disconnect();
  });
}

void serve(JSON.parse(process.argv[2] ?? "{}") as StorageOptions)
  .catch((error: unknown) =>
    report({ kind: "failed", message: `Local storage cannot start. ${(error as Error).message}` }),
  )
  .finally(() => process.exit());
