import { type Block, framesIn } from "../decoder";

/** Decodes a WAV whose header can be trusted, from streams that follow one another. */
export async function* decodeWavStream(
  ...streams: (Iterable<Uint8Array> | AsyncIterable<Uint8Array>)[]
): AsyncGenerator<Block> {
  const decoder = (await import("@audio/decode-wav")).decoder();
  for (const stream of streams) {
    for await (const bytes of stream) {
      // The decoder relies on `slice` to copy, which a Buffer's does not.
      const block = decoder.decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
      if (framesIn(block)) yield block;
    }
  }
}
