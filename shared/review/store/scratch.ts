import { randomUUID } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PREFIX = "aftercall-analytics-";

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

/** A process that was killed could not remove its copies, and they may hold calls that have been erased since. */
export function removeAbandonedScratch(): void {
  for (const name of readdirSync(tmpdir())) {
    const pid = new RegExp(`^${PREFIX}(\\d+)-`).exec(name)?.[1];
    if (!pid || isAlive(Number(pid))) continue;
    try {
      rmSync(join(tmpdir(), name), { recursive: true, force: true });
    } catch {
      // It is another user's.
    }
  }
}

let folder: string | undefined;

/** A new name in a private folder that ends with this process. */
export function scratchPath(suffix: string): string {
  // A system clears old folders out of its temporary one, however long this process runs.
  if (folder === undefined || !existsSync(folder)) {
    removeAbandonedScratch();
    const made = (folder = mkdtempSync(join(tmpdir(), `${PREFIX}${process.pid}-`)));
    process.once("exit", () => rmSync(made, { recursive: true, force: true }));
  }
  return join(folder, randomUUID() + suffix);
}
