/** A file that can be read more than once, and is never held in memory whole. */
export interface ByteSource {
  size: number;
  /** Streams `length` bytes from `offset`; by default, all of them. */
  read(offset?: number, length?: number): AsyncIterable<Uint8Array>;
}

/** A file of sound, with what its bytes do not tell. */
export interface AudioSource extends ByteSource {
  /** Its extension tells the format of a file that has no header. */
  name?: string;
  /** The other side of the call, in a file of its own. It becomes the second channel. */
  otherLeg?: AudioSource;
  /** Later parts of the same call, in order. */
  following?: AudioSource[];
}
