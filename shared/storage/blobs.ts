import { createHash, randomBytes } from "node:crypto";
import type { Readable } from "node:stream";
import type {
  BlobClient,
  BlobItem,
  BlobRequestConditions,
  BlockBlobClient,
  ContainerClient,
  Metadata,
} from "@azure/storage-blob";
import pMap from "p-map";
import type { ByteSource } from "../call/byte-source";
import { unlessMissing, unlessStatus } from "./status";

const BLOCK_BYTES = 4 * 1024 * 1024;

/** Is told a blob's size before its content is read, and may throw to prevent that. */
export type Weigh = (bytes: number) => void;

async function download(request: ReturnType<BlobClient["download"]>, weigh?: Weigh): Promise<Buffer> {
  const { readableStreamBody, contentLength = 0 } = await request;
  const body = readableStreamBody as Readable | undefined;
  try {
    weigh?.(contentLength);
  } catch (error) {
    body?.destroy();
    throw error;
  }
  return body ? Buffer.concat((await body.toArray()) as Buffer[]) : Buffer.alloc(0);
}

/** For blobs of a known, modest size. Undefined if there is none. */
export const readBlob = (container: ContainerClient, name: string, mostBytes?: number): Promise<Buffer | undefined> =>
  unlessMissing(download(container.getBlobClient(name).download(0, mostBytes)));

export async function readJson<T>(container: ContainerClient, name: string, weigh?: Weigh): Promise<T | undefined> {
  const bytes = await unlessMissing(download(container.getBlobClient(name).download(), weigh));
  return bytes && (JSON.parse(bytes.toString()) as T);
}

export async function writeJson(
  container: ContainerClient,
  name: string,
  value: unknown,
  conditions?: BlobRequestConditions,
): Promise<void> {
  const bytes = Buffer.from(JSON.stringify(value));
  await container.getBlockBlobClient(name).upload(bytes, bytes.length, {
    blobHTTPHeaders: { blobContentType: "application/json; charset=utf-8" },
    conditions,
  });
}

/**
 * Reads one version of a blob, a block at a time. Each block is a request of its own, because
 * storage closes a connection that a slow reader, such as a recogniser, leaves idle.
 */
export function blobSource(blob: BlobClient, size: number, etag: string | undefined): ByteSource {
  return {
    size,
    async *read(offset = 0, length = size - offset) {
      const end = Math.min(size, offset + length);
      for (let at = offset; at < end; at += BLOCK_BYTES) {
        yield await download(blob.download(at, Math.min(BLOCK_BYTES, end - at), { conditions: { ifMatch: etag } }));
      }
    },
  };
}

/** Streams into a blob, which appears whole or not at all, and has an MD5 whatever its size. */
export async function writeStream(
  blob: BlockBlobClient,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  {
    contentType,
    metadata,
    conditions,
  }: { contentType?: string; metadata?: Metadata; conditions?: BlobRequestConditions } = {},
): Promise<{ md5: Uint8Array; etag: string }> {
  const hash = createHash("md5");
  const blockIds: string[] = [];
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  // Two writers of one blob must not commit each other's blocks. Ids have one length, and a blob at most 50,000.
  const writer = randomBytes(4);

  async function stageBlock(): Promise<void> {
    const blockId = Buffer.from([...writer, blockIds.length >> 8, blockIds.length & 255]).toString("base64");
    await blob.stageBlock(blockId, block.subarray(0, filled), filled);
    blockIds.push(blockId);
    filled = 0;
  }

  for await (const chunk of content) {
    hash.update(chunk);
    for (let taken = 0; taken < chunk.length;) {
      if (filled === BLOCK_BYTES) await stageBlock();
      const piece = chunk.subarray(taken, taken + BLOCK_BYTES - filled);
      block.set(piece, filled);
      filled += piece.length;
      taken += piece.length;
    }
  }

  const md5 = hash.digest();
  const options = { metadata, conditions, blobHTTPHeaders: { blobContentType: contentType, blobContentMD5: md5 } };
  const isSmall = blockIds.length === 0;
  if (!isSmall) await stageBlock();
  const { etag = "" } = await (isSmall
    ? blob.upload(block.subarray(0, filled), filled, options)
    : blob.commitBlockList(blockIds, options));
  return { md5, etag };
}

/** Data Lake shows its folders as empty blobs. */
export const isFolder = ({ metadata }: { metadata?: Metadata }): boolean => metadata?.hdi_isfolder === "true";

async function listAll(container: ContainerClient, prefix: string): Promise<BlobItem[]> {
  const items: BlobItem[] = [];
  for await (const item of container.listBlobsFlat({ prefix, includeMetadata: true })) items.push(item);
  return items;
}

const namesOf = (items: BlobItem[]): string[] => items.map(({ name }) => name);

export const listNames = async (container: ContainerClient, prefix: string): Promise<string[]> =>
  namesOf((await listAll(container, prefix)).filter((item) => !isFolder(item)));

export interface PageRequest {
  prefix?: string;
  marker?: string;
  pageSize: number;
}

/** One page of a listing, and the marker of the next page if there is one. */
export async function listPage(
  container: ContainerClient,
  { prefix, marker, pageSize }: PageRequest,
): Promise<{ items: BlobItem[]; next?: string }> {
  const pages = container
    .listBlobsFlat({ prefix, includeMetadata: true })
    .byPage({ continuationToken: marker, maxPageSize: pageSize });
  for await (const { segment, continuationToken } of pages) {
    return { items: segment.blobItems, next: continuationToken || undefined };
  }
  return { items: [] };
}

export async function deleteBlobs(container: ContainerClient, names: string[]): Promise<void> {
  await pMap(names, (name) => container.getBlobClient(name).deleteIfExists(), { concurrency: 8 });
}

/** Data Lake keeps a folder when its files are gone, and refuses to delete one that has any. */
export async function deleteFolder(container: ContainerClient, folder: string): Promise<void> {
  const items = (await listAll(container, folder)).filter(({ name }) => `${name}/`.startsWith(`${folder}/`));
  await deleteBlobs(container, namesOf(items.filter((item) => !isFolder(item))));
  for (const name of namesOf(items.filter(isFolder)).sort().reverse()) {
    await unlessStatus([409], container.getBlobClient(name).deleteIfExists());
  }
}
