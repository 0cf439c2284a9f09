import { NotReady } from "../../shared/call/errors";
import { conversationId } from "../../shared/call/id";
import { HOUR_MS } from "../../shared/clock";
import { recording, untilSubmitted, useSpeech } from "../speech/rig";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { begin, erase, json, maskWords, placesWith, send, untilEnded } from "../support/review";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const startApp = useApp();

const HERS = chat("How can I help?", "My marmalade is late.");
const HIS = chat("How can I help?", "My lantern is broken.");
const TRACE = /marmalade|C-ONE|\bher-/;
const NONE = { calls: 0, missing: 0, uploads: 0, keptUploads: 0 };
const listed = async (app) => (await json(app, "calls")).calls.map(({ name }) => name).sort();
const of = (customerId, more = {}) => ({ metadata: { field_customerId: customerId }, ...more });

async function postWithFields(app, name, content, fields) {
  const query = new URLSearchParams({ name, fields: JSON.stringify(fields) });
  return (await (await send(app, `calls?${query}`, content)).json()).id;
}

test("a customer is erased wherever she is, and nobody else", async () => {
  const app = await startApp({ deviceTranscriber: scriptedTranscriber("Hello.", "My marmalade is late.") });
  await app.upload("her-call.wav.aftercall.json", { fields: { customerId: "C-ONE" } }, { announce: false });
  const deleted = await postWithFields(app, "her-deleted.json", HERS, { customerId: "C-ONE" });
  const ids = [
    deleted,
    await app.upload("her-call.wav", toneWav()),
    await app.upload("her-failed.json", "{", of("C-ONE")),
    await postWithFields(app, "her-posted.json", HERS, { customerId: ["C-ONE", "C-NINE"] }),
    await app.upload("his.json", HIS, of("C-TWO")),
  ];
  for (const id of ids) await app.result(id);
  await send(app, `calls/${deleted}`, undefined, "DELETE");
  await app.upload("her-unannounced.json", HERS, of("C-ONE", { announce: false }));
  const request = { fields: { customerId: "C-ONE" }, uploads: true };
  const counts = { ...NONE, calls: 5, uploads: 5 };

  await app.host.runTimer("fileCalls");

  const before = await placesWith(app, TRACE);
  expect(before).toContainEqual(expect.stringMatching(/^analytics.*parquet/));
  expect(await erase(app, { ...request, dryRun: true })).toMatchObject({ status: "completed", dryRun: true, counts });
  expect(await placesWith(app, TRACE)).toEqual(before);

  expect(await erase(app, request)).toMatchObject({
    status: "completed",
    counts,
    kept: [],
    endedAt: expect.any(String),
  });
  expect(await placesWith(app, TRACE)).toEqual([]);
  expect([await listed(app), await app.blobNames("inbox"), await app.blobNames("work")]).toEqual([
    ["his.json"],
    ["his.json"],
    [],
  ]);
});

test("without uploads, the files stay and are not processed again", async () => {
  const app = await startApp();
  await app.result(await app.upload("her-chat.json", HERS, of("42")));
  await app.upload("her-unannounced.json", HERS, of("42", { announce: false }));

  expect((await erase(app, { fields: { customerId: 42 } })).counts).toEqual({ ...NONE, calls: 2 });
  await app.clock.advance(HOUR_MS);
  await app.host.runTimer("sweep");
  await app.clock.advance(1000);
  expect(await placesWith(app, TRACE)).toEqual(["inbox/her-chat.json", "inbox/her-unannounced.json"]);
});

test("by id, every copy of a deleted call's file goes, and a sidecar whose file is gone", async () => {
  const app = await startApp();
  const { id } = await app.process("her-chat.json", HERS);
  await app.upload("her-chat.json", HERS);
  await send(app, `calls/${id}`, undefined, "DELETE");
  await app.upload("her-other.json.aftercall.json", { fields: { customerId: "C-ONE" } }, { announce: false });
  const other = await app.result(await app.upload("her-other.json", HERS));
  await app.account.containers.inbox.deleteBlob("her-other.json");

  const { counts } = await erase(app, { ids: [id, id, other.id, "0".repeat(32)], uploads: true });
  expect([counts, await placesWith(app, TRACE)]).toEqual([{ ...NONE, calls: 2, missing: 1, uploads: 2 }, []]);
});

test("by id, an upload whose event is late never becomes a call", async () => {
  const app = await startApp();
  const id = await app.upload("her-chat.json", HERS, { announce: false });
  for (const dryRun of [true, false])
    expect((await erase(app, { ids: [id], dryRun })).counts).toEqual({ ...NONE, calls: 1 });

  await app.host.runTimer("sweep");
  await app.clock.advance(1000);
  expect(await placesWith(app, TRACE)).toEqual(["inbox/her-chat.json"]);
});

test("an upload with other people's conversations is kept, with the reason, until they are erased too", async () => {
  const app = await startApp();
  const first = await app.upload("chats.json", { analysisInput: { conversations: [HIS, { ...HERS, id: "2" }] } });
  const second = conversationId(first, 2);
  await app.result(second);

  const { counts, kept } = await erase(app, { ids: [second], uploads: true });
  expect([counts, kept]).toEqual([
    { ...NONE, calls: 1, keptUploads: 1 },
    [{ callId: second, code: "other-conversations", message: expect.stringContaining("also holds conversations") }],
  ]);
  expect([await placesWith(app, TRACE), (await app.result(first)).status]).toEqual([["inbox/chats.json"], "succeeded"]);

  expect((await erase(app, { ids: [first], uploads: true })).counts).toEqual({ ...NONE, calls: 1, uploads: 1 });
  expect(await app.blobNames("inbox")).toEqual([]);
});

test("an upload that storage will not let go is reported, and one with a snapshot goes with it", async () => {
  const app = await startApp();
  const ids = [await app.upload("leased.json", HERS), await app.upload("snapped.json", HERS)];
  await app.result(ids[1]);
  const { inbox } = app.account.containers;
  await inbox.getBlobClient("leased.json").getBlobLeaseClient().acquireLease(-1);
  await inbox.getBlobClient("snapped.json").createSnapshot();

  const { counts, kept } = await erase(app, { ids, uploads: true });
  expect([counts, kept]).toMatchObject([
    { uploads: 1, keptUploads: 1 },
    [{ callId: ids[0], code: "upload-protected" }],
  ]);
  expect(await app.blobNames("inbox")).toEqual(["leased.json"]);
});

test("a call in flight has its job cancelled, and a restart does not stop the erasure", async () => {
  const piiFinder = {
    name: "cloud",
    find: jest.fn().mockRejectedValue(new NotReady(30)),
    cancel: jest.fn().mockResolvedValue(),
  };
  const app = await startApp({ engines: { piiFinder } });
  await app.upload("her-chat.json", HERS, of("C-ONE"));
  await app.clock.advance(1000);

  const view = await begin(app, "erasures", { fields: { customerId: "C-ONE" }, uploads: true });
  await app.clock.advance(1000);
  expect([(await view()).status, piiFinder.cancel.mock.calls.length > 0]).toEqual(["running", true]);
  await app.restart();
  await app.host.runTimer("sweep");
  expect([(await untilEnded(app, view)).counts, await placesWith(app, TRACE)]).toEqual([
    { ...NONE, calls: 1, uploads: 1 },
    [],
  ]);
});

test("more calls than one step takes are each counted once, though every step runs twice at once", async () => {
  const activity = async ({ name }, run) => (name === "eraseSome" ? (await Promise.all([run(), run()]))[0] : run());
  const app = await startApp({ host: { intercept: { activity } } });
  for (let n = 0; n < 20; n++) await app.upload(`her-${n}.json`, HERS, of("C-ONE", { announce: n < 2 }));
  await app.clock.advance(1000);

  expect((await erase(app, { fields: { customerId: "C-ONE" }, uploads: true })).counts).toEqual({
    ...NONE,
    calls: 20,
    uploads: 20,
  });
  expect(await placesWith(app, TRACE)).toEqual([]);
});

test("corrections and erasures are announced as finished calls are", async () => {
  const app = await startApp({ env: { NOTIFY_QUEUE: "told" } });
  const { id } = await maskWords(app, await app.process("her-chat.json", HERS), "marmalade");
  await erase(app, { ids: [id], dryRun: true });
  await erase(app, { ids: [id] });

  const { peekedMessageItems } = await app.account.queue("told").peekMessages({ numberOfMessages: 32 });
  expect(peekedMessageItems.map(({ messageText }) => JSON.parse(atob(messageText)))).toMatchObject([
    { type: "call.finished", data: { id, status: "succeeded" } },
    { type: "call.corrected", data: { id, status: "succeeded" } },
    { type: "call.erased", data: { id, status: "deleted" } },
  ]);
});

test("a selection that is empty or unclear is a 400", async () => {
  const app = await startApp();
  const id = "0".repeat(32);
  const requests = [
    {},
    { uploads: true },
    { ids: [] },
    { fields: {} },
    { fields: { a: "" } },
    { fields: { a: null } },
    { ids: ["../x"] },
    { ids: [id], fields: { a: 1 } },
    { ids: [id], dryrun: true },
  ];
  for (const request of requests)
    expect([request, (await send(app, "erasures", request)).status]).toEqual([request, 400]);
  expect((await app.fetch(`/api/erasures/${id}`)).status).toBe(404);
});

describe("with Azure Speech", () => {
  const startWithSpeech = useSpeech();

  test("an erasure ends only when the job that holds the recording is gone, and its other calls go on", async () => {
    const { app, speech } = await startWithSpeech({ jobSeconds: () => 600 });
    const [hers, his] = [await app.upload("her-call.wav", recording(1)), await app.upload("his.wav", recording(2))];
    await untilSubmitted(app, speech);

    const view = await begin(app, "erasures", { ids: [hers], uploads: true });
    await app.clock.advance(300_000);
    expect([await view(), await placesWith(app, TRACE)]).toMatchObject([{ status: "running", stage: "waiting" }, []]);
    await untilEnded(app, view);
    expect([speech.jobs.map(({ deleted }) => deleted), (await app.result(his)).status]).toEqual([[true], "succeeded"]);
    expect(await app.blobNames("work")).toEqual([]);
  });
});
