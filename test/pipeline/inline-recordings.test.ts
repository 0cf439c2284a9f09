import { channelsOf } from "../audio/recordings";
import { useApp } from "../support/app";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const start = useApp();
const startApp = () =>
  start({ deviceTranscriber: scriptedTranscriber("How can I help?", "The table was for ada bright.") });

const recording = (hertz, more = {}) => ({
  type: "recording",
  start: "2025-04-17T14:05:00Z",
  parties: [0, 1],
  encoding: "base64url",
  body: toneWav(hertz, { seconds: 4 }).toString("base64url"),
  ...more,
});
const vcon = (...dialog) => ({
  vcon: "0.3.0",
  parties: [{ name: "Ada Bright", role: "customer" }, { role: "agent" }],
  dialog,
});

test("a vCon's recording is transcribed and redacted, with its parties' names and its start", async () => {
  const app = await startApp();
  const result = await app.process("call.vcon", vcon(recording(300)));
  expect(result).toMatchObject({
    status: "succeeded",
    source: { kind: "audio" },
    startedAt: "2025-04-17T14:05:00.000Z",
  });
  expect(result.turns[1].text).toBe("The table was for **********.");
  const [samples] = await channelsOf(await app.audio(result.id));
  expect(new Set(samples.slice(16_000, 24_000))).toEqual(new Set([0]));
  expect((await app.record(result.id)).overrides.roles).toEqual({ agentChannel: 1 });
});

test.each([
  ["start together are legs", "2025-04-17T14:05:00Z", [32_000, 32_000]],
  ["start apart follow each other", "2025-04-17T14:06:00Z", [64_000]],
])("recordings that %s", async (_name, later, frames) => {
  const app = await startApp();
  const { id } = await app.process("call.vcon", vcon(recording(300), recording(700, { start: later })));
  expect((await channelsOf(await app.audio(id))).map(({ length }) => length)).toEqual(frames);
});

test("each vCon of a list is a call", async () => {
  const app = await startApp();
  await app.process("calls.json", [vcon(recording(300)), vcon(recording(700))]);
  await app.clock.advance(60_000);
  expect((await app.blobNames("results")).filter((name) => name.endsWith(".wav"))).toHaveLength(2);
});

test.each([
  [{ body: undefined, url: "https://example.com/call.wav" }, "Links are not followed"],
  [{ body: "bm90IHNvdW5k" }, "not in a known audio format"],
])("a recording with %j is refused with the cause", async (more, cause) => {
  const { status, error } = await (await startApp()).process("call.vcon", vcon(recording(300, more)));
  expect([status, error.message]).toEqual(["failed", expect.stringContaining(cause)]);
});
