import { randomBytes } from "node:crypto";
import { buffer, json } from "node:stream/consumers";
import hostJson from "../../host.json";
import { startAzurite } from "../../local/azurite";
import { MINUTE_MS } from "../../shared/clock";
import { audioBlob } from "../../shared/storage/results";
import { startTestApp } from "../support/app";
import { chat } from "../support/chat";
import { eventually } from "../support/command";
import { longTone, startNodeWorker, storeCall } from "./rig";

/** Several times what the system's own buffers take. */
const MEGABYTES = 32;
const BYTES = randomBytes(MEGABYTES * 2 ** 20);
const [id, otherId] = ["a", "b"].map((digit) => digit.repeat(32));
let azurite, app, worker;

beforeAll(async () => {
  azurite = await startAzurite({});
  app = await startTestApp({ connectionString: azurite.connectionString });
  [worker] = await Promise.all([
    startNodeWorker(azurite.connectionString),
    storeCall(app.account, id, { json: BYTES, wav: BYTES }),
  ]);
});
afterAll(() => Promise.all([worker.stop(), app.stop()]).then(azurite.stop));

const invocationsEnd = () => eventually(async () => (await worker.ask("state")).invocations === 0);

test.each(["getAudio", "getResult"])("%s waits for a stalled reader, and then gives it all", async (name) => {
  const reply = await worker.request(name, { params: { id } });
  expect((await worker.settled()).heldBytes).toBeLessThan(2 ** 20);
  expect((await buffer(reply)).equals(BYTES)).toBe(true);
});

test("a range that spans blocks is exact", async () => {
  const reply = await worker.request("getAudio", { params: { id }, headers: { range: "bytes=5-3000000" } });
  expect([reply.statusCode, (await buffer(reply)).equals(BYTES.subarray(5, 3_000_001))]).toEqual([206, true]);
});

test("an export comes whole", async () => {
  const call = await app.process("chat.json", chat("Hello.", "My parcel is late."));
  const reply = await worker.request("exportCalls", { path: "/api/export?format=jsonl" });
  expect(await json(reply)).toMatchObject({ id: call.id, turns: 2 });
});

test("nothing more is read for a client that has left", async () => {
  const reply = await worker.request("getAudio", { params: { id } });
  const stalled = await worker.settled();
  expect(stalled.invocations).toBe(1);
  reply.destroy();
  await invocationsEnd();
  expect((await worker.settled()).storageRequests - stalled.storageRequests).toBeLessThan(MEGABYTES / 4);
});

test("a reply whose storage fails midway is broken off and logged", async () => {
  await storeCall(app.account, otherId, { wav: BYTES });
  const reply = await worker.request("getAudio", { params: { id: otherId } });
  await audioBlob(app.account, otherId).delete();
  await expect(buffer(reply)).rejects.toMatchObject({ code: "ECONNRESET" });
  await eventually(() => worker.output().includes("Invocation failed"));
  expect(worker.output()).toMatch(/"reply.failed","trigger":"getAudio","sentBytes":\d+,"error":"RestError 4/);
  expect(worker.output()).not.toContain(otherId);
});

test("a reader is cut off before the function's timeout would restart the worker", async () => {
  const [hours, minutes] = hostJson.functionTimeout.split(":").map(Number);
  const reply = await worker.request("getAudio", { params: { id } });
  await worker.ask("pass", (60 * hours + minutes - 1) * MINUTE_MS);
  await expect(buffer(reply)).rejects.toMatchObject({ code: "ECONNRESET" });
  await invocationsEnd();
  await eventually(() => worker.output().includes("reply.too-slow"));
});

test("a large file is parsed on a thread here too", async () => {
  const held = await startTestApp({
    connectionString: azurite.connectionString,
    host: { intercept: { activity: async () => ({ state: "waiting", seconds: 3600 }) } },
  });
  const id = await held.post("large.json", JSON.stringify(chat("Hello.")) + " ".repeat(300_000)).finally(held.stop);
  expect(await worker.ask("activity", "inspect", { id, run: 1 })).toEqual({ state: "done", value: { next: "redact" } });
  expect((await worker.ask("state")).threads).toBe(1);
});

test("storage that fails before the first byte gives a problem, and no broken reply", async () => {
  const { results } = app.account.containers;
  const open = results.getBlockBlobClient.bind(results);
  const failing = (name) => Object.assign(open(name), { download: () => Promise.reject(new Error("Gone.")) });
  const spy = jest.spyOn(results, "getBlockBlobClient").mockImplementation(failing);
  const reply = await app.fetch(`/api/calls/${id}/audio`).finally(() => spy.mockRestore());
  expect([reply.status, (await reply.json()).code]).toEqual([500, "internal-error"]);
});

test.each([0, 2, 300])("the waveform of %d seconds shows where each channel is silent", async (seconds) => {
  const wav = longTone(seconds, 2);
  for (let at = 44 + (wav.length - 44) / 2; at < wav.length; at += 4) wav.writeInt16LE(0, at + 2);
  await storeCall(app.account, otherId, { wav });
  const { peaks } = await (await app.fetch(`/api/calls/${otherId}/waveform`)).json();
  const loudBars = peaks.map((bars) => [bars.length, bars.findLastIndex((peak) => peak > 0.9) + 1]);
  expect(loudBars.flat()).toEqual(seconds ? [300, 300, 300, 150] : [300, 0, 300, 0]);
});
