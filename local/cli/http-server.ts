import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { problem } from "../../functions/http/problem";
import { isLoopback } from "../../shared/settings/endpoint";

type Handler = (request: Request) => Promise<Response>;

/**
 * No key guards this server, so it must not answer for a web page: neither one on another origin,
 * nor one whose own name has been pointed at this machine.
 */
function refusalOf({ headers: { host = "", origin } }: IncomingMessage): string | undefined {
  if (!isLoopback(host.replace(/:\d{1,5}$/, ""))) return "The Host header must be localhost or a loopback address.";
  if (origin !== undefined && origin !== `http://${host}`) return "Requests from a page on another origin are refused.";
  return undefined;
}

function toRequest(incoming: IncomingMessage): Request {
  const { method = "GET", url = "/", headers, headersDistinct } = incoming;
  return new Request(`http://${headers.host ?? ""}${url}`, {
    method,
    headers: Object.entries(headersDistinct).flatMap(([name, values = []]) => values.map((value) => [name, value])),
    body: method === "GET" || method === "HEAD" ? undefined : incoming,
    duplex: "half",
  });
}

async function answer(handle: Handler, incoming: IncomingMessage, outgoing: ServerResponse): Promise<void> {
  const refusal = refusalOf(incoming);
  if (refusal) {
    const { status = 403, headers, body } = problem(403, "forbidden", refusal);
    outgoing.writeHead(status, headers as Record<string, string>).end(body);
    return;
  }
  const response = await handle(toRequest(incoming));
  outgoing.writeHead(response.status, [...response.headers].flat());
  await pipeline(response.body ? Readable.fromWeb(response.body) : [], outgoing);
}

export interface LoopbackServer {
  origin: string;
  close(): void;
}

export async function listenOnLoopback(port: number, handle: Handler): Promise<LoopbackServer> {
  // A long recording may take longer to upload than Node allows a request by default.
  const server = createServer({ requestTimeout: 0 }, (incoming, outgoing) => {
    answer(handle, incoming, outgoing).catch(() => outgoing.destroy());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
