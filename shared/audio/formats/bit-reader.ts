/** Reads numbers bit by bit, highest first. Reading past the end throws a RangeError. */
export class BitReader {
  private bit = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The bytes that have been read, in whole or in part. */
  get bytesRead(): number {
    return (this.bit + 7) >>> 3;
  }

  unsigned(width: number): number {
    let value = 0;
    for (let left = width; left > 0;) {
      const used = this.bit & 7;
      const count = Math.min(left, 8 - used);
      value = value * (1 << count) + (((this.currentByte() << used) & 0xff) >>> (8 - count));
      this.bit += count;
      left -= count;
    }
    return value;
  }

  signed(width: number): number {
    const value = this.unsigned(width);
    return width && value >= 2 ** (width - 1) ? value - 2 ** width : value;
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    const start = this.bit;
    for (;;) {
      const used = this.bit & 7;
      const rest = (this.currentByte() << used) & 0xff;
      this.bit += rest ? Math.clz32(rest) - 23 : 8 - used;
      if (rest) return this.bit - start - 1;
    }
  }

  private currentByte(): number {
    const byte = this.bytes[this.bit >>> 3];
    if (byte === undefined) throw new RangeError("The data ends too soon.");
    return byte;
  }
}
