import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { PROJECT_ROOT } from "../../local/host/project-root";
import { callRows } from "../../shared/storage/calls";
import { toneWav } from "../support/scripted-speech";

/** The built app in a process of its own, behind the Functions library's HTTP server. */
export async function startNodeWorker(connectionString: string, cwd = PROJECT_ROOT) {
  const env = { AzureWebJobsStorage: connectionString };
  const child = fork(join(__dirname, "node-worker.cjs"), { cwd, env, execArgv: [], silent: true });
  const exited = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const nextMessage = async () =>
    (await Promise.race([once(child, "message"), exited.then(() => Promise.reject(new Error(output)))]))[0];
  const port = await nextMessage();
  const ask = async (...question) => (child.send(question), (await nextMessage()).answer);

  return {
    ask,
    output: () => output,

    /** Invokes a function as the host does, and gives its reply with the body unread. */
    async request(name: string, { path = "/", params = {}, headers = {} } = {}) {
      const forwarded = {
        "x-forwarded-host": "localhost",
        "x-forwarded-proto": "http",
        "x-ms-invocation-id": randomUUID(),
        "x-invocation": JSON.stringify({ name, params, headers }),
      };
      const [reply] = await once(get({ host: "127.0.0.1", port, path, headers: forwarded, agent: false }), "response");
      return reply;
    },

    /** Its state once it has stopped asking storage for more. */
    async settled() {
      for (let before; ; await pause(500)) {
        const state = await ask("state");
        if (state.storageRequests === before) return state;
        before = state.storageRequests;
      }
    },

    async stop() {
      child.kill();
      await exited;
    },
  };
}

/** Makes a finished call whose result and audio are these bytes. */
export async function storeCall(account, id: string, blobs: { json?: Buffer; wav?: Buffer }) {
  const now = new Date().toISOString();
  const record = { id, run: 1, status: "succeeded", stage: "done", createdAt: now, updatedAt: now };
  await callRows(account, id).put(id, record);
  for (const [suffix, bytes] of Object.entries(blobs)) {
    await account.containers.results.getBlockBlobClient(`${id}.${suffix}`).uploadData(bytes);
  }
}

/** A second of a tone, over and over. */
export function longTone(seconds: number, channels: number): Buffer {
  const second = toneWav(440, { channels, seconds: 1 });
  const [header, sound] = [second.subarray(0, 44), second.subarray(44)];
  header.writeUInt32LE(36 + seconds * sound.length, 4);
  header.writeUInt32LE(seconds * sound.length, 40);
  return Buffer.concat([header, ...Array(seconds).fill(sound)]);
}
