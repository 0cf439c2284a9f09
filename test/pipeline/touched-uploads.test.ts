import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { NotReady } from "../../shared/call/errors";
import { callIdOf } from "../../shared/call/id";
import { findArrival } from "../../shared/storage/inbox";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const startApp = useApp();
const saying = (text) => Buffer.from(JSON.stringify(chat("Hello.", text)));
const CHAT = saying("My parcel is late.");

const blobIn = (app, name = "call") => app.account.containers.inbox.getBlockBlobClient(name);
const admitted = (app) => app.logs.filter(({ event }) => event === "call.admitted").map(({ callId }) => callId);
const remove = (app, id) => app.fetch(`/api/calls/${id}`, { method: "DELETE" });

/** Each gives the event that Azure raises for it. An upload in blocks has no MD5. */
const UPLOADS = {
  whole: async (blob, bytes) => eventOf(blob, await blob.uploadData(bytes)),
  "in blocks": async (blob, bytes) => {
    await blob.stageBlock("AAAA", bytes, bytes.length);
    return eventOf(blob, await blob.commitBlockList(["AAAA"]));
  },
};
const eventOf = ({ name }, { etag }) => ({
  subject: `/blobServices/default/containers/inbox/blobs/${name}`,
  eventTime: new Date().toISOString(),
  data: { eTag: etag.replaceAll('"', "") },
});

async function deliver(app, event) {
  await app.account.queue("uploads").sendMessage(Buffer.from(JSON.stringify(event)).toString("base64"));
  await app.host.drainQueues();
}

/** Each changes the ETag, and raises no event. Setting one header clears the others, and the MD5 with them. */
const TOUCHES = [
  (blob) => blob.setMetadata({ scanned: "clean" }),
  (blob) => blob.setHTTPHeaders({ blobContentType: "application/json" }),
  (blob) => blob.setHTTPHeaders({ blobContentMD5: createHash("md5").update(CHAT).digest() }),
];

async function touchAndSweep(app, blob) {
  for (const touch of TOUCHES) {
    await touch(blob);
    await app.host.runTimer("sweep");
  }
}

describe.each(Object.entries(UPLOADS))("a file uploaded %s", (how, upload) => {
  async function begin() {
    const app = await startApp();
    const event = await upload(blobIn(app), CHAT);
    await deliver(app, event);
    const { id } = await app.result(admitted(app)[0]);
    return { app, event, id };
  }

  test("is one call, and then stays deleted, whatever is set on its blob", async () => {
    const { app, event, id } = await begin();
    const version = how === "whole" ? createHash("md5").update(CHAT).digest("hex") : event.data.eTag;
    expect(id).toBe(callIdOf("call", version));
    await touchAndSweep(app, blobIn(app));
    await remove(app, id);
    await touchAndSweep(app, blobIn(app));
    await deliver(app, event);
    await app.fetch("/api/batches", { method: "POST", body: JSON.stringify({ names: ["call"] }) });
    await app.clock.advance(5000);

    expect(admitted(app)).toEqual([id]);
    expect((await blobIn(app).getProperties()).metadata).toEqual({ scanned: "clean" });
  });

  test("is a call again when it is uploaded again, even if the sweep sees it before its event", async () => {
    const { app, id } = await begin();
    await remove(app, id);
    const event = await upload(blobIn(app), CHAT);
    await app.host.runTimer("sweep");
    await deliver(app, event);
    await touchAndSweep(app, blobIn(app));

    expect(admitted(app)).toHaveLength(2);
    expect((await app.result(admitted(app)[1])).status).toBe("succeeded");
  });

  test("and overwritten with other content of its length is a new call, though the event is lost", async () => {
    const { app } = await begin();
    await upload(blobIn(app), saying("My parcel is lost."));
    await app.host.runTimer("sweep");
    expect((await app.result(admitted(app)[1])).turns[1].text).toBe("My parcel is lost.");
  });

  test.each([["kept"], ["deleted"]])("and %s before blobs had notes is not admitted again", async (fate) => {
    const { app, id } = await begin();
    if (fate === "deleted") await remove(app, id);
    const { state } = app.account.tables;
    for await (const { partitionKey, rowKey } of state.listEntities()) await state.deleteEntity(partitionKey, rowKey);
    // A blob's times are in whole seconds.
    await sleep(1000);
    await touchAndSweep(app, blobIn(app));
    expect(admitted(app)).toEqual([id]);
  });
});

test("a call goes on when its blob's metadata is set under way", async () => {
  const scripted = scriptedTranscriber("How can I help?", "My parcel has not arrived.");
  const transcribe = jest.fn(scripted.transcribe).mockRejectedValueOnce(new NotReady(60));
  const app = await startApp({ deviceTranscriber: { name: "slow", transcribe } });
  await deliver(app, await UPLOADS["in blocks"](blobIn(app), toneWav()));
  await app.clock.advance(1000);
  await blobIn(app).setMetadata({ scanned: "clean" });
  expect((await app.result(admitted(app)[0])).status).toBe("succeeded");
});

test("a large file without an MD5 is told from its successor by its last bytes", async () => {
  const app = await startApp();
  const versions = [];
  for (const last of [0, 0, 1]) {
    await UPLOADS["in blocks"](blobIn(app), Buffer.alloc(1_500_001).fill(last, 1_500_000));
    versions.push((await findArrival(app.account, "call")).upload.version);
  }
  expect(versions.map((version) => version === versions[0])).toEqual([true, true, false]);
});

test("a posted file stays one call when the metadata that holds its name is replaced", async () => {
  const app = await startApp();
  const { id } = await app.process("chat.json", CHAT);
  await touchAndSweep(app, blobIn(app, (await app.record(id)).upload.blob));
  expect(admitted(app)).toEqual([id]);
});
