// Azurite appends all content to a few shared files, its extents. Deleting a blob or a message only forgets where its
// bytes are, and an extent goes only when nothing at all is left in it.
import {
  closeSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  rmSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";

/** A stretch of an extent. */
interface Chunk {
  id: string;
  offset: number;
  count: number;
}

const ZEROS = Buffer.alloc(1024 * 1024);

/** Every record that has content names it under this key: blobs, snapshots, blocks, pages and messages. */
function chunksByExtent(databasePath: string): Map<string, Chunk[]> {
  const chunks = new Map<string, Chunk[]>();
  JSON.parse(readFileSync(databasePath, "utf8"), (key, value: Partial<Chunk> | null) => {
    if (key === "persistency" && value?.id) {
      if (!chunks.has(value.id)) chunks.set(value.id, []);
      chunks.get(value.id)?.push(value as Chunk);
    }
    return value;
  });
  return chunks;
}

/** What an earlier stop has cleared is only read. */
function clear(file: number, start: number, end: number, buffer: Buffer): void {
  for (let at = start; at < end; at += buffer.length) {
    const length = readSync(file, buffer, 0, Math.min(buffer.length, end - at), at);
    if (buffer.compare(ZEROS, 0, length, 0, length) !== 0) writeSync(file, ZEROS, 0, length, at);
  }
}

/** What is in use stays where it is, so being killed at any moment loses nothing. */
function keepOnly(path: string, chunks: Chunk[], buffer: Buffer): void {
  const file = openSync(path, "r+");
  try {
    let end = 0;
    for (const { offset, count } of chunks.toSorted((a, b) => a.offset - b.offset)) {
      clear(file, end, offset, buffer);
      end = Math.max(end, offset + count);
    }
    ftruncateSync(file, end);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/**
 * Takes the bytes of all that was deleted or overwritten out of a directory in which no server is writing. It goes by
 * the databases as they are saved, because those are what the next start believes.
 */
export function scrub(directory: string): void {
  const buffer = Buffer.allocUnsafe(ZEROS.length);
  for (const name of readdirSync(directory)) {
    // Half of an earlier save, which a kill cut short.
    if (name.endsWith(".json~")) rmSync(join(directory, name));
  }
  for (const service of ["blob", "queue"]) {
    const inUse = chunksByExtent(join(directory, `${service}.json`));
    const folder = join(directory, `${service}-extents`);
    for (const extent of readdirSync(folder)) {
      const chunks = inUse.get(extent);
      if (chunks) keepOnly(join(folder, extent), chunks, buffer);
      else rmSync(join(folder, extent), { force: true });
    }
  }
}
