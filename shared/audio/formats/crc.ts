/** A checksum as FLAC and Ogg define theirs: highest bit first, starting from zero. */
export function crc(bits: 8 | 16 | 32, polynomial: number): (bytes: Uint8Array) => number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte << 24;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ (remainder < 0 ? polynomial << (32 - bits) : 0);
    return remainder;
  });
  return (bytes) => {
    let sum = 0;
    for (let index = 0; index < bytes.length; index++)
      sum = (sum << 8) ^ (table[(sum >>> 24) ^ (bytes[index] ?? 0)] ?? 0);
    return sum >>> (32 - bits);
  };
}
