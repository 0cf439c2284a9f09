import { MINUTE_MS } from "../../shared/clock";
import { sweep } from "../../shared/pipeline/sweep";
import { channelsOf, levelAt } from "../audio/recordings";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { erase } from "../support/review";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const start = useApp();
const [OUT, IN] = [toneWav(300, { seconds: 4 }), toneWav(700, { seconds: 4 })];

async function startApp(env = {}) {
  const transcriber = scriptedTranscriber("How can I help?", "My parcel is late.");
  const app = await start({ deviceTranscriber: transcriber, env });
  const get = async (path) => (await app.fetch(`/api/${path}`)).json();
  const listed = async () => (await get("calls")).calls.map(({ id }) => id);
  return { app, transcriber, get, listed };
}

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

async function expectOneStereoCall({ app, transcriber, get, listed }, [outId, inId]) {
  const result = await app.result(outId, { limitMs: MINUTE_MS });
  expect(result).toMatchObject({ status: "succeeded", warnings: [] });
  const [left, right] = await channelsOf(await app.audio(inId));
  expect([levelAt(left, 300, 8000), levelAt(right, 700, 8000)]).toEqual([expect.closeTo(0.24), expect.closeTo(0.24)]);
  expect(await get(`calls/${inId}/result`)).toEqual(result);
  expect(await get(`calls/${inId}`)).toMatchObject({ id: outId, status: "succeeded" });

  await app.clock.advance(20 * MINUTE_MS);
  await sweep(app.services);
  await app.clock.advance(20 * MINUTE_MS);
  expect(await listed()).toEqual([outId]);
  expect(transcriber.recordings).toBe(1);
  expect(await app.blobNames("work")).toEqual([]);
}

describe.each(["upload", "post"])("by %s", (way) => {
  test.each([
    ["out", 0],
    ["in", 0],
    ["out", 5],
    ["in", 5],
  ])("the %s leg, and %i minutes later the other, are one stereo call", async (first, minutes) => {
    const rig = await startApp();
    const send = (side) => rig.app[way](`day 1/call-${side}.wav`, side === "out" ? OUT : IN);
    const ids = { [first]: await send(first) };
    await rig.app.clock.advance(minutes * MINUTE_MS);
    const second = first === "out" ? "in" : "out";
    ids[second] = await send(second);
    await expectOneStereoCall(rig, [ids.out, ids.in]);
  });
});

test("a batch joins legs that fall in different windows", async () => {
  const rig = await startApp({ AFTERCALL_BATCH_WINDOW: "1" });
  const ids = [
    await rig.app.upload("call-out.wav", OUT, { announce: false }),
    await rig.app.upload("call-in.wav", IN, { announce: false }),
  ];
  const { id } = await (await rig.app.fetch("/api/batches", { method: "POST", body: '{"prefix": ""}' })).json();
  await rig.app.clock.runUntil(async () => (await rig.get(`batches/${id}`)).status !== "running", {
    limitMs: 5 * MINUTE_MS,
  });
  expect((await rig.get(`batches/${id}`)).counts).toMatchObject({ total: 2, succeeded: 2 });
  await expectOneStereoCall(rig, ids);
});

test("other suffixes are an option, and the options and fields of both legs count", async () => {
  const { app } = await startApp({ AFTERCALL_OPTIONS: '{"input": {"legSuffixes": ["_tx", "_rx"]}}' });
  const metadata = { options: '{"redaction": {"terms": ["parcel"]}}', field_queue: "sales" };
  await app.upload("a_rx.wav", IN, { metadata });
  const result = await app.result(await app.upload("a_tx.wav", OUT, { metadata: { field_agent: "7" } }));
  expect(result.turns[1].text).toBe("My ****** is late.");
  expect(result.fields).toEqual({ queue: "sales", agent: "7" });
});

test("a leg whose partner does not come goes alone, says so, and needs a look", async () => {
  const { app } = await startApp();
  const id = await app.upload("call-in.wav", IN);
  await app.clock.advance(9 * MINUTE_MS);
  expect((await app.record(id)).stage).toBe("inspect");
  const result = await app.result(id, { limitMs: 2 * MINUTE_MS });
  expect(result.status).toBe("succeeded");
  expect(result.warnings).toContainEqual({ code: "one-leg", message: expect.stringContaining("may have been missed") });
  expect(result.needsLook.map(({ code }) => code)).toContain("doubtful-reading");

  expect(codesOf(await app.result(await app.upload("call-out.wav", OUT)))).toContain("one-leg");
});

test.each([
  ["check-in.wav", toneWav(300, { channels: 2 })],
  ["check-in.json", chat("Hello.", "My parcel is late.")],
])("%s is no leg, and does not wait", async (name, content) => {
  const { app } = await startApp();
  expect(codesOf(await app.result(await app.upload(name, content), { limitMs: MINUTE_MS }))).toEqual([]);
});

test("a joined call stays one when a leg is sent again, and deleted until both are", async () => {
  const rig = await startApp();
  const { app, listed } = rig;
  const send = async () => [await app.upload("call-out.wav", OUT), await app.upload("call-in.wav", IN)];
  const [outId, inId] = await send();
  await app.result(outId);
  await send();
  await expectOneStereoCall(rig, [outId, inId]);

  expect((await app.fetch(`/api/calls/${inId}`, { method: "DELETE" })).status).toBe(204);
  await sweep(app.services);
  await app.clock.advance(20 * MINUTE_MS);
  expect(await listed()).toEqual([]);
  expect((await app.fetch(`/api/calls/${inId}`)).status).toBe(404);

  rig.transcriber.recordings = 0;
  await expectOneStereoCall(rig, await send());
});

test("erasing a joined call with its uploads removes both", async () => {
  const { app, get } = await startApp();
  const [outId, inId] = [await app.post("call-out.wav", OUT), await app.post("call-in.wav", IN)];
  await app.result(outId);
  const body = JSON.stringify({ ids: [inId], uploads: true });
  const { id } = await (await app.fetch("/api/erasures", { method: "POST", body })).json();
  await app.clock.runUntil(async () => (await get(`erasures/${id}`)).status !== "running");
  expect([...(await app.blobNames("inbox")), ...(await app.blobNames("results"))]).toEqual([]);
});

test.each(["still there", "gone"])(
  "a second leg that is posted again, its first copy %s, stays deleted with its call",
  async (state) => {
    const { app, listed } = await startApp();
    const [outId] = [await app.post("call-out.wav", OUT), await app.post("call-in.wav", IN)];
    await app.result(outId);
    if (state === "gone") await app.account.containers.inbox.deleteBlob((await app.record(outId)).otherLeg.upload.blob);
    await app.post("call-in.wav", IN);
    expect(await app.blobNames("inbox")).toHaveLength(2);

    await app.fetch(`/api/calls/${outId}`, { method: "DELETE" });
    await sweep(app.services);
    await app.clock.advance(20 * MINUTE_MS);
    expect(await listed()).toEqual([]);
  },
);

test("a swap of roles that stands beside both legs is made once", async () => {
  const { app } = await startApp();
  for (const side of ["out", "in"])
    await app.upload(`call-${side}.wav.aftercall.json`, { corrections: { swapRoles: true } }, { announce: false });
  await app.upload("call-in.wav", IN);
  const { corrections } = await app.result(await app.upload("call-out.wav", OUT));
  expect(corrections).toMatchObject([{ kind: "swapRoles" }]);
});

test.each(["out", "in"])("erasing a deleted call by a field of its %s leg removes both uploads", async (withField) => {
  const { app } = await startApp();
  const send = (side, sound) =>
    app.upload(`call-${side}.wav`, sound, { metadata: side === withField ? { field_customerId: "C1" } : {} });
  const [outId] = [await send("out", OUT), await send("in", IN)];
  await app.result(outId);
  await app.fetch(`/api/calls/${outId}`, { method: "DELETE" });

  const { counts } = await erase(app, { fields: { customerId: "C1" }, uploads: true });
  expect([counts, await app.blobNames("inbox")]).toEqual([{ calls: 1, missing: 0, uploads: 2, keptUploads: 0 }, []]);
});

test("a restart while a leg waits loses nothing", async () => {
  const rig = await startApp();
  const inId = await rig.app.post("call-in.wav", IN);
  await rig.app.clock.advance(MINUTE_MS);
  await rig.app.restart();
  await sweep(rig.app.services);
  await expectOneStereoCall(rig, [await rig.app.post("call-out.wav", OUT), inId]);
});
