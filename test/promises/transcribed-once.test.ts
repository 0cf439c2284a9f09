import { announceUpload } from "../../local/host/upload-events";
import { CallError, NotReady } from "../../shared/call/errors";
import { useApp } from "../support/app";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const startApp = useApp();
const hearing = () => scriptedTranscriber("How can I help?", "My parcel has not arrived.");

test("duplicate events, a second upload, a POST and the sweep all find the one call", async () => {
  const deviceTranscriber = hearing();
  const app = await startApp({ deviceTranscriber });
  const id = await app.upload("call.wav", toneWav(), { announce: false });

  await Promise.all([1, 2, 3].map(() => announceUpload(app.account, "inbox", "call.wav")));
  await Promise.all([app.host.drainQueues(), app.host.runTimer("sweep")]);
  expect((await app.result(id)).status).toBe("succeeded");

  expect(await app.upload("call.wav", toneWav())).toBe(id);
  expect(await app.post("call.wav", toneWav())).toBe(id);
  await app.host.runTimer("sweep");
  await app.result(id);

  expect(deviceTranscriber.recordings).toBe(1);
  expect(await app.blobNames("inbox")).toEqual(["call.wav"]);
  expect(await app.blobNames("results")).toEqual([`${id}.json`, `${id}.wav`]);
});

test("a call resumed after a crash skips the transcription that it has", async () => {
  const deviceTranscriber = hearing();
  const find = jest.fn().mockRejectedValueOnce(new NotReady(600)).mockResolvedValue({ findings: [] });
  const app = await startApp({ deviceTranscriber, engines: { piiFinder: { name: "cloud", find } } });
  const id = await app.post("call.wav", toneWav());
  await app.clock.advance(1000);
  expect(await app.record(id)).toMatchObject({ status: "running", stage: "redact" });

  await app.restart();
  await app.host.runTimer("sweep");

  expect((await app.result(id)).status).toBe("succeeded");
  expect(deviceTranscriber.recordings).toBe(1);
});

test("a retry goes on from the stage that failed", async () => {
  const deviceTranscriber = hearing();
  const find = jest.fn().mockRejectedValueOnce(new CallError("refused", "No.")).mockResolvedValue({ findings: [] });
  const app = await startApp({ deviceTranscriber, engines: { piiFinder: { name: "cloud", find } } });
  const failed = await app.process("call.wav", toneWav());

  expect([failed.status, (await app.retry(failed.id)).status]).toEqual(["failed", "succeeded"]);
  expect(deviceTranscriber.recordings).toBe(1);
});
