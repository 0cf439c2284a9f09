import { CallError, NotReady } from "../../shared/call/errors";
import { readBlob } from "../../shared/storage/blobs";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { toneWav } from "../support/scripted-speech";

const startApp = useApp();
const CHAT = chat("How can I help?", "My parcel has not arrived.", "I will send a new one today.");

test.each([
  ["an empty file", ""],
  ["JSON that is cut off", JSON.stringify(CHAT).slice(0, 150)],
  ["JSON of another shape", { colour: "red" }],
  ["a WAV cut off in its header", toneWav().subarray(0, 20)],
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")],
])("%s fails with a cause, and stays in the inbox", async (_, content) => {
  const app = await startApp();
  const result = await app.result(await app.upload("bad.json", content));

  expect(result).toMatchObject({ status: "failed", source: { name: "bad.json" } });
  expect(result.error.code).not.toBe("retries-exhausted");
  expect(result.error.message).toMatch(/\. \w/);
  expect(result.turns).toBeUndefined();
  expect(await app.blobNames("inbox")).toEqual(["bad.json"]);
});

test("audio fails and says why where there is no speech engine", async () => {
  const app = await startApp();
  expect((await app.process("call.wav", toneWav())).error.message).toContain("SPEECH_ENDPOINT");
});

test("a failed branch gives a partial result, and a retry does only that branch", async () => {
  const analyse = jest
    .fn()
    .mockRejectedValueOnce(new CallError("refused", "No."))
    .mockResolvedValue({ keyPhrases: ["parcel"] });
  const flag = jest.fn().mockResolvedValue({});
  const app = await startApp({
    engines: { textAnalyser: { name: "cloud", analyse }, flagger: { name: "local", analyse: flag } },
  });

  const partial = await app.process("chat.json", CHAT);
  expect(partial.status).toBe("partial");
  expect(partial.tasks).toContainEqual({
    name: "analyseText",
    engine: "cloud",
    status: "failed",
    error: { code: "refused", message: "No." },
  });

  const whole = await app.retry(partial.id);
  expect(whole).toMatchObject({ status: "succeeded", keyPhrases: ["parcel"], summaries: partial.summaries });
  expect(flag).toHaveBeenCalledTimes(1);
  expect(await app.blobNames("work")).toEqual([]);
});

test("a passing fault is tried again", async () => {
  const analyse = jest.fn().mockRejectedValueOnce(new Error("reset")).mockResolvedValue({});
  const app = await startApp({ engines: { textAnalyser: { name: "cloud", analyse } } });
  expect((await app.process("chat.json", CHAT)).status).toBe("succeeded");
});

test("a wait has a deadline", async () => {
  const app = await startApp({
    engines: { piiFinder: { name: "cloud", find: () => Promise.reject(new NotReady(20_000)) } },
  });
  expect((await app.process("chat.json", CHAT)).error.code).toBe("timed-out");
});

test("a call that keeps stalling fails in the end", async () => {
  const find = jest.fn().mockRejectedValue(new NotReady(3600));
  const app = await startApp({ engines: { piiFinder: { name: "cloud", find } } });
  const id = await app.post("chat.json", CHAT);
  for (let stops = 1; stops <= 11; stops++) {
    await app.clock.runUntil(async () => find.mock.calls.length >= stops, { limitMs: 1000 });
    await app.restart();
    await app.host.runTimer("sweep");
  }
  expect((await app.result(id)).error.code).toBe("stalled");
});

test("an upload that is overwritten in flight fails as such, and the new content is a call of its own", async () => {
  const deviceTranscriber = { name: "slow", transcribe: jest.fn().mockRejectedValue(new NotReady(60)) };
  const app = await startApp({ deviceTranscriber });
  const first = await app.upload("call", toneWav());
  await app.clock.advance(1000);
  const second = await app.upload("call", CHAT);

  expect((await app.result(first)).error.code).toBe("upload-replaced");
  expect((await app.result(second)).status).toBe("succeeded");
});

test("two files posted under one name are two calls, and neither overwrites an upload", async () => {
  const app = await startApp();
  await app.upload("chat.json", "mine", { announce: false });
  const results = [await app.process("chat.json", CHAT), await app.process("chat.json", chat("Hello.", "Goodbye."))];

  expect(results.map(({ source, turns }) => [source.name, turns.length])).toEqual([
    ["chat.json", 3],
    ["chat.json", 2],
  ]);
  expect(String(await readBlob(app.account.containers.inbox, "chat.json"))).toBe("mine");
});
