import { buffer } from "node:stream/consumers";
import { startApp } from "../../local/app";
import { startAzurite } from "../../local/azurite";
import { announceUpload } from "../../local/host/upload-events";
import { isUnfinished } from "../../shared/call/record";
import { DAY_MS } from "../../shared/clock";
import { loadSettings } from "../../shared/settings";
import { listNames, readBlob } from "../../shared/storage/blobs";
import { readCall } from "../../shared/storage/calls";
import { findArrival } from "../../shared/storage/inbox";
import { readResult } from "../../shared/storage/results";
import { virtualClock } from "./virtual-clock";

const credential = { getToken: async () => ({ token: "test-token", expiresOnTimestamp: Date.now() + 365 * DAY_MS }) };

const bytesOf = (content) =>
  content instanceof Uint8Array
    ? Buffer.from(content)
    : Buffer.from(typeof content === "string" ? content : JSON.stringify(content));

/** Starts an Azurite for the tests of one file, and gives a function that starts the app on it, emptied. */
export function useApp() {
  let azurite;
  const apps = [];
  beforeAll(async () => void (azurite = await startAzurite({})));
  afterEach(async () => {
    for (const app of apps.splice(0)) await app.stop().then(() => app.empty());
  });
  afterAll(() => azurite.stop());

  return async (options = {}) => {
    const app = await startTestApp({ connectionString: azurite.connectionString, ...options });
    apps.push(app);
    return app;
  };
}

/**
 * The whole app on the embedded host and a virtual clock.
 *
 * `env` is its environment. `host` holds options of the host: timer triggers are off unless it turns
 * them on. `engines` replaces engines by name. `clock` is for sharing one with simulators.
 */
export async function startTestApp({
  connectionString,
  env = {},
  clock = virtualClock(),
  host: hostOptions = {},
  engines = {},
  ...ingredients
}) {
  const logs = [];
  const settings = loadSettings({ AzureWebJobsStorage: connectionString, ...env });
  const log = (level, event, fields) => void logs.push({ level, event, ...fields });

  async function start() {
    const started = await startApp(
      { settings, log, clock, credential, ...ingredients },
      { clock, timers: false, keepHistories: true, ...hostOptions },
    );
    Object.assign(started.services.engines, engines);
    return started;
  }

  const first = await start();
  const { account } = first.services;

  const app = {
    ...first,
    account,
    clock,
    logs,
    stop: () => app.host.stop(),

    /** A crash and a new start: storage stays, and histories are lost. */
    async restart() {
      await app.stop();
      await clock.advance(1);
      Object.assign(app, await start());
    },

    fetch: (path, init = {}) => app.host.fetch(new Request(`http://localhost${path}`, init)),

    /** Sends a file (bytes, text or a value for JSON) to the HTTP starter, and gives its call's id. */
    async post(name, content, options = undefined) {
      const query = new URLSearchParams({ name, ...(options && { options: JSON.stringify(options) }) });
      const response = await app.fetch(`/api/calls?${query}`, { method: "POST", body: bytesOf(content) });
      if (response.status !== 202) throw new Error(`POST gave ${response.status}: ${await response.text()}`);
      return (await response.json()).id;
    },

    /** Uploads a blob to the inbox, delivers its event unless told not to, and gives its call's id. */
    async upload(name, content, { metadata = undefined, announce = true } = {}) {
      await account.containers.inbox.getBlockBlobClient(name).uploadData(bytesOf(content), { metadata });
      if (announce) {
        await announceUpload(account, "inbox", name);
        await app.host.drainQueues();
      }
      return (await findArrival(account, name))?.id;
    },

    record: (id) => readCall(account, id),

    /** Lets time pass until the call has ended and tidied up, and gives its result. */
    async result(id, { limitMs = 5 * DAY_MS } = {}) {
      await clock.runUntil(
        async () => {
          const record = await app.record(id);
          if (!record || isUnfinished(record)) return false;
          return !(await app.services.orchestrations.isRunning(`${id}-${record.run}`));
        },
        { limitMs },
      );
      return readResult(account, id);
    },

    /** Posts a file and gives its result. */
    process: async (name, content, options = undefined) => app.result(await app.post(name, content, options)),

    async retry(id) {
      const response = await app.fetch(`/api/calls/${id}/retry`, { method: "POST" });
      if (response.status !== 202) throw new Error(`Retry gave ${response.status}: ${await response.text()}`);
      return app.result(id);
    },

    audio: async (id) => buffer((await app.fetch(`/api/calls/${id}/audio`)).body),

    blobNames: (container) => listNames(account.containers[container], ""),

    /** The names and contents of a container's blobs, as one text to search. */
    async containerText(container) {
      const names = await app.blobNames(container);
      const contents = await Promise.all(names.map((name) => readBlob(account.containers[container], name)));
      return [...names, ...contents].join("\n");
    },

    /** The orchestration histories and the logs, as one text to search. */
    traces: () => JSON.stringify([app.host.instances(), logs]),

    async empty() {
      for (const container of Object.values(account.containers)) await container.deleteIfExists();
      for (const table of Object.values(account.tables)) await table.deleteTable();
      for (const queue of ["uploads", "uploads-poison"]) await account.queue(queue).deleteIfExists();
    },
  };
  return app;
}
