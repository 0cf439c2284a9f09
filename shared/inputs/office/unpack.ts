import { Unzip, UnzipInflate, zipSync } from "fflate";
import { CallError } from "../../call/errors";
import { malformed } from "../../call/refusals";
import { checkLimit } from "../limits";

/** Deflate packs a thousand bytes into one at best, so this much unpacks to 16 MB at most. */
const STEP_BYTES = 16_384;
const MOST_PARTS = 10_000;

/** The parser's own messages may quote the file. */
export function damaged(error?: unknown): CallError {
  if (error instanceof CallError) return error;
  return malformed(
    "The Word or Excel file is damaged or cut off. Save it again, or save its content as plain text or CSV.",
  );
}

/** The XML parts of a ZIP by their names, without its pictures. Bytes are counted as they come, as its headers may lie. */
export function unpackXml(zip: Buffer): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [begun, ended, bytes] = [0, 0, 0];
  const unzip = new Unzip((file) => {
    if (!/^(\[Content_Types]\.xml|(_rels|word|xl)\/.*\.(xml|rels))$/.test(file.name)) return;
    if (++begun > MOST_PARTS) throw damaged();
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw damaged(error);
      checkLimit(file.name.startsWith("word/") ? "unpackedWord" : "unpackedExcel", (bytes += chunk.length));
      chunks.push(chunk);
      if (!isLast) return;
      parts.set(file.name, Buffer.concat(chunks));
      ended++;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (let at = 0; at < zip.length; at += STEP_BYTES) {
      unzip.push(zip.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= zip.length);
    }
  } catch (error) {
    throw damaged(error);
  }
  // A file that is cut off between two sheets would look whole, but for the record that ends a ZIP.
  if (ended < begun || !zip.subarray(-66_000).includes("PK\x05\x06")) throw damaged();
  return parts;
}

/** A library is given only the parts that were counted. */
export const repack = (parts: Map<string, Buffer>): Uint8Array => zipSync(Object.fromEntries(parts), { level: 0 });
