import { randomUUID } from "node:crypto";

/** Bytes that are streamed. `read` is called once for each attempt to send them. */
export interface Upload {
  contentType: string;
  /** Without it, they are sent in chunks. */
  size?: number;
  read(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

function textUpload(text: string, contentType = "text/plain"): Upload {
  const bytes = Buffer.from(text);
  return { contentType, size: bytes.length, read: () => [bytes] };
}

export const jsonBody = (value: unknown): Upload => textUpload(JSON.stringify(value), "application/json");

/**
 * A form of text fields and files. A file is named after its field, as its own name may be personal.
 * The pipeline's multipart policy states no length for a stream, and leaves a failing one unhandled.
 */
export function multipartBody(fields: Record<string, string | Upload>): Upload {
  const boundary = randomUUID();
  const pieces = Object.entries(fields).flatMap(([name, value]) => {
    const opening = `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`;
    if (typeof value === "string") return [textUpload(`${opening}\r\n\r\n${value}\r\n`)];
    const head = `${opening}; filename="${name}"\r\nContent-Type: ${value.contentType}\r\n\r\n`;
    return [textUpload(head), value, textUpload("\r\n")];
  });
  pieces.push(textUpload(`--${boundary}--\r\n`));

  const sized = pieces.every(({ size }) => size !== undefined);
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    size: sized ? pieces.reduce((total, { size = 0 }) => total + size, 0) : undefined,
    async *read() {
      for (const piece of pieces) yield* piece.read();
    },
  };
}
