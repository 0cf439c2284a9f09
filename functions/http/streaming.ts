// The Functions library writes a streamed body to its connection as fast as the body comes. It does not wait for the
// reader, notice that the reader has left, or end the connection if the body fails. So the body does those itself.
import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { ByteSource } from "../../shared/call/byte-source";
import { MINUTE_MS } from "../../shared/clock";
import { describeError, type Log } from "../../shared/log";

const BLOCK_BYTES = 1024 * 1024;
const PIECE_BYTES = 64 * 1024;

/** An invocation lasts as long as its reply, and one that reaches `functionTimeout` has the whole worker restarted. */
const LONGEST_REPLY_MS = 28 * MINUTE_MS;

/** A request may come this long before its invocation. */
const UNCLAIMED_MS = 5 * MINUTE_MS;

const connections = new Map<string, ServerResponse>();

/** The library keeps its server to itself, but Node announces each request, which names its invocation. */
export function watchConnections(): void {
  subscribe("http.server.request.start", (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    const invocationId = request.headers["x-ms-invocation-id"];
    if (typeof invocationId !== "string") return;
    connections.set(invocationId, response);
    response.once("close", () => {
      if (connections.has(invocationId)) setTimeout(() => connections.delete(invocationId), UNCLAIMED_MS).unref();
    });
  });
}

/** Undefined on the embedded host, which reads a body only as fast as its client does. */
export function takeConnection(invocationId: string): ServerResponse | undefined {
  const connection = connections.get(invocationId);
  connections.delete(invocationId);
  return connection;
}

function drainedOrClosed(connection: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    function done(): void {
      connection.off("drain", done).off("close", done);
      resolve();
    }
    connection.on("drain", done).on("close", done);
  });
}

export interface Outlet {
  trigger: string;
  log: Log;
  connection: ServerResponse | undefined;
}

async function* paced(
  body: AsyncIterable<Uint8Array>,
  { trigger, log, connection }: Outlet,
): AsyncGenerator<Uint8Array> {
  let sentBytes = 0;
  function cutOff(): void {
    log("warn", "reply.too-slow", { trigger, sentBytes });
    connection?.destroy();
  }
  const deadline = connection && setTimeout(cutOff, LONGEST_REPLY_MS);

  try {
    for await (const chunk of body) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = chunk.subarray(at, at + PIECE_BYTES);
        sentBytes += piece.length;
        yield piece;
        if (connection?.writableNeedDrain) await drainedOrClosed(connection);
        if (connection?.destroyed) return;
      }
    }
  } catch (error) {
    if (sentBytes === 0) throw error;
    const described = describeError(error);
    log("error", "reply.failed", { trigger, sentBytes, ...described });
    // A reply that merely ended would pass for a whole one.
    connection?.destroy();
    // eslint-disable-next-line preserve-caught-error -- The runtime logs this error, and the cause may quote a link.
    throw new Error(described.error);
  } finally {
    clearTimeout(deadline);
  }
}

/** Gives a body that keeps to its reader's pace. It rejects if the first bytes fail, while a status can still say so. */
export async function beginStream(body: AsyncIterable<Uint8Array>, outlet: Outlet): Promise<AsyncIterable<Uint8Array>> {
  const pieces = paced(body, outlet);
  const ahead = [await pieces.next()];
  return {
    [Symbol.asyncIterator]: () => ({
      next: async () => ahead.pop() ?? pieces.next(),
      return: () => pieces.return(undefined),
    }),
  };
}

/** A part of a source as a body. It reads smaller blocks than a stage does, as a slow reader holds one for long. */
export async function* bodyOf(source: ByteSource, offset = 0, length = source.size): AsyncIterable<Uint8Array> {
  const end = offset + length;
  for (let at = offset; at < end; at += BLOCK_BYTES) yield* source.read(at, Math.min(BLOCK_BYTES, end - at));
}
