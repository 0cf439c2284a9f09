import { request, savedKey } from "../api";

const WORKER_FILE = "/api/review/audio-worker.js";
const LONGEST_START_MS = 5000;

declare const trustedTypes:
  | { createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(url: ""): string } }
  | undefined;

/** The page's policy allows a script's address only from a named source. */
const workerAddress = (): string =>
  typeof trustedTypes === "undefined"
    ? WORKER_FILE
    : trustedTypes.createPolicy("audio-worker", { createScriptURL: () => WORKER_FILE }).createScriptURL("");

async function startWorker(): Promise<boolean> {
  const { serviceWorker } = navigator;
  serviceWorker.onmessage = ({ ports }) => ports[0]?.postMessage(savedKey() ?? "");
  await serviceWorker.register(workerAddress(), { scope: "/api/review/" });
  const { active } = await serviceWorker.ready;
  if (serviceWorker.controller) return true;
  active?.postMessage("claim");
  return new Promise((resolve) => (serviceWorker.oncontrollerchange = () => resolve(true)));
}

let starting: Promise<boolean> | undefined;

/** False where the browser allows no service worker. */
const hasWorker = (): Promise<boolean> =>
  Promise.race([
    (starting ??= startWorker().catch(() => false)),
    new Promise<boolean>((resolve) => setTimeout(resolve, LONGEST_START_MS, false)),
  ]);

/** An address for an audio element, good until `signal` aborts. The element then fetches only what it plays. */
export async function audioAddress(id: string, signal: AbortSignal): Promise<string> {
  // A correction changes the audio, and a browser keeps a page's media by its address.
  const path = `calls/${id}/audio?opened=${Date.now()}`;
  if ((await hasWorker()) || !savedKey()) return `/api/${path}`;

  const address = URL.createObjectURL(await (await request(path, { signal })).blob());
  signal.addEventListener("abort", () => URL.revokeObjectURL(address));
  return address;
}
