import { fork } from "node:child_process";
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join, resolve as absolute } from "node:path";
import { bypassProxyForLoopback } from "../host/no-proxy";
import { PROJECT_ROOT } from "../host/project-root";
import type { Report, StorageOptions } from "./messages";

export interface AzuriteOptions extends StorageOptions {
  /** Called when a blob is committed, which is when Azure raises its BlobCreated event. */
  onBlobCreated?: (container: string, blobName: string) => void;
}

export interface Azurite {
  connectionString: string;
  stop(): Promise<void>;
}

const ENTRY = join(PROJECT_ROOT, "dist", "local", "azurite", "child.js");

/** Starts blob, queue and table storage on loopback, in a process of its own that never outlives this one. */
export async function startAzurite({ directory, keep, onBlobCreated }: AzuriteOptions = {}): Promise<Azurite> {
  if (!existsSync(ENTRY)) throw new Error("Local storage is not built yet. Run `npm run build`.");
  bypassProxyForLoopback();

  const options: StorageOptions = { directory: directory && absolute(directory), keep };
  // Detached, so that a signal to our process group leaves it time to save or erase its data.
  const child = fork(ENTRY, [JSON.stringify(options)], {
    detached: true,
    execArgv: [],
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const exited = new Promise((resolve) => child.once("exit", resolve));

  async function stop(): Promise<void> {
    if (child.connected) child.disconnect();
    await exited;
    // The child erases the directory itself, unless it was killed.
    if (options.directory && !keep) await rm(options.directory, { recursive: true, force: true, maxRetries: 5 });
  }

  const connectionString = await new Promise<string>((resolve, reject) => {
    child.on("message", (report: Report) => {
      if (report.kind === "ready") resolve(report.connectionString);
      else if (report.kind === "failed") reject(new Error(report.message));
      else onBlobCreated?.(report.container, report.blobName);
    });
    child.once("error", reject);
    child.once("disconnect", () => reject(new Error("Local storage stopped while starting. Run `npm ci` again.")));
  });
  return { connectionString, stop };
}
