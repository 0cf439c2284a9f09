import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HEARTBEAT_MS = 500;
/** Longer than saving takes. A process id alone proves nothing, as a reboot hands it to another program. */
const ABANDONED_AFTER_MS = 20_000;

/**
 * Takes the directory until this process exits. The holder touches the lock while its parent lives, so a newcomer
 * can tell a user at work, whom it reports, from one that is saving its data, whom it waits for.
 */
export async function lockDirectory(directory: string): Promise<void> {
  const path = join(directory, "lock");
  const askedAt = Date.now();
  while (!create(path)) {
    const holder = readHolder(path);
    if (!holder) continue;
    if (!isRunning(holder.pid) || Math.abs(Date.now() - holder.touchedAt) > ABANDONED_AFTER_MS) {
      rmSync(path, { force: true });
    } else if (holder.touchedAt > askedAt + HEARTBEAT_MS) {
      throw new Error(`Another Aftercall is using ${directory}. Stop it, or choose another folder with --data.`);
    } else {
      await sleep(50);
    }
  }

  setInterval(() => {
    if (process.connected) utimesSync(path, new Date(), new Date());
  }, HEARTBEAT_MS);
  process.once("exit", () => rmSync(path, { force: true }));
}

const codeOf = (error: unknown) => (error as NodeJS.ErrnoException).code;

function create(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

function readHolder(path: string): { pid: number; touchedAt: number } | undefined {
  try {
    return { pid: Number(readFileSync(path, "utf8")), touchedAt: statSync(path).mtimeMs };
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

function isRunning(pid: number): boolean {
  try {
    // An empty lock is still being written.
    return pid === 0 || process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}
