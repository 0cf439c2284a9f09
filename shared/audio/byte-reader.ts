import type { ByteSource } from "../call/byte-source";

/** Small enough that what a piece decodes to stays small too. */
const PIECE_BYTES = 64 * 1024;

export async function readBytes(source: ByteSource, offset: number, length: number): Promise<Buffer> {
  const available = Math.min(length, source.size - offset);
  const chunks: Uint8Array[] = [];
  if (available > 0) for await (const chunk of source.read(offset, available)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Reads a file from front to back in the sizes that a parser asks for, over one stream. Close it when done. */
export class ByteReader {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private pending: Buffer = Buffer.alloc(0);

  constructor(
    private readonly source: ByteSource,
    public position = 0,
  ) {
    this.chunks = (async function* () {
      if (position < source.size) yield* source.read(position, source.size - position);
    })();
  }

  get remaining(): number {
    return this.source.size - this.position;
  }

  /** The next bytes, left unread. There are fewer only at the end of the file. */
  async peek(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [this.pending];
    for (let held = this.pending.length; held < length;) {
      const next = await this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      held += next.value.length;
    }
    if (parts.length > 1) this.pending = Buffer.concat(parts);
    return this.pending.subarray(0, length);
  }

  async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    this.pending = this.pending.subarray(bytes.length);
    this.position += bytes.length;
    return bytes;
  }

  async skip(length: number): Promise<void> {
    const pieces = this.pieces(length);
    while (!(await pieces.next()).done);
  }

  /** Moves on, by one byte at least, to the next place where `mark` stands, or to the end. */
  async skipToNext(mark: Buffer): Promise<void> {
    for (;;) {
      const bytes = await this.peek(PIECE_BYTES);
      const index = bytes.indexOf(mark, 1);
      if (index > 0 || bytes.length < PIECE_BYTES) return this.skip(index > 0 ? index : bytes.length);
      await this.skip(bytes.length - mark.length);
    }
  }

  async *pieces(length: number): AsyncGenerator<Buffer> {
    for (let left = length; left > 0;) {
      const piece = await this.take(Math.min(left, PIECE_BYTES));
      if (!piece.length) return;
      left -= piece.length;
      yield piece;
    }
  }

  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}
