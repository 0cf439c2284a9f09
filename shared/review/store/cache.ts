import { rm } from "node:fs/promises";
import pLimit from "p-limit";
import { MINUTE_MS, SECOND_MS } from "../../clock";
import type { Account } from "../../storage/account";
import { unlessStatus } from "../../storage/status";
import { dayBlob, type DayFile, FileChanged, listDayFiles } from "./day-files";
import { scratchPath } from "./scratch";

/** No worker can reach another's disk, so each looks this often for copies of files that have been replaced. */
export const CACHE_CHECK_SECONDS = 30;

/** A copy that no question has read for about an hour is dropped. */
const MOST_IDLE_CHECKS = (60 * MINUTE_MS) / (CACHE_CHECK_SECONDS * SECOND_MS);

interface Copy {
  path: string;
  downloaded: Promise<void>;
  readers: number;
  idleChecks: number;
  isDropped?: true;
}

interface Cache {
  /** By day and ETag. */
  copies: Map<string, Copy>;
  timer?: NodeJS.Timeout;
}

const caches = new WeakMap<Account, Cache>();
const downloading = pLimit(4);

const keyOf = ({ day, etag }: DayFile): string => `${day} ${etag}`;

async function removeIfDone({ path, readers, isDropped }: Copy): Promise<void> {
  if (isDropped && readers === 0) await rm(path, { force: true });
}

async function drop({ copies }: Cache, key: string, copy: Copy): Promise<void> {
  if (copies.get(key) === copy) copies.delete(key);
  copy.isDropped = true;
  await removeIfDone(copy);
}

/** Removes this worker's copies of all but the `current` files. One that is being read goes when that ends. */
export async function dropStaleCopies(account: Account, current: DayFile[]): Promise<void> {
  const cache = caches.get(account);
  if (!cache) return;
  const keys = new Set(current.map(keyOf));
  for (const [key, copy] of [...cache.copies]) {
    if (!keys.has(key) || copy.idleChecks > MOST_IDLE_CHECKS) await drop(cache, key, copy);
  }
}

function keepChecking(account: Account, cache: Cache): void {
  async function check(): Promise<void> {
    for (const copy of cache.copies.values()) copy.idleChecks++;
    // If storage cannot say which are current, none is kept.
    await dropStaleCopies(account, await listDayFiles(account).catch(() => []));
  }
  function again(): void {
    cache.timer = undefined;
    if (cache.copies.size > 0) keepChecking(account, cache);
  }
  cache.timer ??= setTimeout(() => void check().then(again, again), CACHE_CHECK_SECONDS * SECOND_MS).unref();
}

async function download(account: Account, { day, etag }: DayFile, path: string): Promise<void> {
  const request = dayBlob(account, day).downloadToFile(path, 0, undefined, { conditions: { ifMatch: etag } });
  if (!(await unlessStatus([404, 412], request))) throw new FileChanged();
}

/** Runs `work` on copies of the files, which are downloaded once for each ETag. */
export async function withCopies<T>(
  account: Account,
  files: DayFile[],
  work: (paths: string[]) => Promise<T>,
): Promise<T> {
  const cache = caches.get(account) ?? { copies: new Map<string, Copy>() };
  caches.set(account, cache);

  const held = files.map((file) => {
    const key = keyOf(file);
    let copy = cache.copies.get(key);
    if (!copy) {
      const path = scratchPath(".parquet");
      const downloaded = downloading(() => download(account, file, path));
      cache.copies.set(key, (copy = { path, downloaded, readers: 0, idleChecks: 0 }));
    }
    copy.readers++;
    copy.idleChecks = 0;
    return { key, copy };
  });
  keepChecking(account, cache);

  try {
    // All are waited for, so that none is still being written when it is removed.
    const faults: unknown[] = [];
    await Promise.all(
      held.map(({ key, copy }) =>
        copy.downloaded.catch((error: unknown) => {
          faults.push(error);
          return drop(cache, key, copy);
        }),
      ),
    );
    if (faults.length) throw faults[0];
    return await work(held.map(({ copy }) => copy.path));
  } finally {
    for (const { copy } of held) copy.readers--;
    await Promise.all(held.map(({ copy }) => removeIfDone(copy)));
  }
}
