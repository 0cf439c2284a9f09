/** A file that can be read more than once, and is never held in memory whole. */
export interface ByteSource {
  size: number;
  /** Streams `length` bytes from `offset`; by default, all of them. */
  read(offset?: number, length?: number): AsyncIterable<Uint8Array>;
}
