// A service worker. An audio element cannot send the key in a header, so this sends its requests for it.

/** TypeScript's types for workers cannot be loaded beside those for pages. */
interface WorkerEvent extends Event {
  request: Request;
  clientId: string;
  respondWith(response: Promise<Response>): void;
  waitUntil(work: Promise<void>): void;
}
declare const clients: { claim(): Promise<void>; get(id: string): Promise<MessagePort | undefined> };
declare function skipWaiting(): Promise<void>;
const on = (type: string, listener: (event: WorkerEvent) => void): void =>
  addEventListener(type, listener as EventListener);

/** A player asks for all the rest, and then leaves the connection waiting. It asks again when this much has run out. */
const PIECE_BYTES = 2 * 1024 * 1024;

/** The key stays with the tab that was given it, and is asked for each time. */
async function keyOf(clientId: string): Promise<string> {
  const page = await clients.get(clientId);
  if (!page) return "";
  const { port1, port2 } = new MessageChannel();
  page.postMessage("key", [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }: MessageEvent<string>) => resolve(data)));
}

async function fetchPiece({ request, clientId }: WorkerEvent): Promise<Response> {
  const [, start = "0", end] = /^bytes=(\d+)-(\d+)?$/.exec(request.headers.get("range") ?? "") ?? [];
  const last = Math.min(Number(end ?? Infinity), Number(start) + PIECE_BYTES - 1);
  const range = request.headers.has("range") ? { range: `bytes=${start}-${last}` } : undefined;
  return fetch(request.url, { headers: { ...range, "x-functions-key": await keyOf(clientId) } });
}

on("install", (event) => event.waitUntil(skipWaiting()));
// A page that was opened before the worker, or reloaded past it, asks to be served.
on("message", (event) => event.waitUntil(clients.claim()));
on("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const isCallAudio = origin === location.origin && /^\/api\/calls\/\w+\/audio$/.test(pathname);
  if (isCallAudio && event.request.destination === "audio") event.respondWith(fetchPiece(event));
});

export {};
