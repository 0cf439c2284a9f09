import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { deviceTranscriber } from "../../local/speech";
import { download } from "../../local/speech/download";
import { builtInModels } from "../../local/speech/models";
import { isRunaway, withoutLoops } from "../../local/speech/repetition";
import { resolveOptions } from "../../shared/call/options";
import { channelsOf, recordingOf, tone, wav } from "./recordings";

const call = readFileSync(join(__dirname, "..", "..", "samples", "broadband-call.wav"));
const progress = [];
const device = deviceTranscriber({ onProgress: (_, fraction) => progress.push(fraction) });
const folder = mkdtempSync(join(tmpdir(), "aftercall-model-"));
afterAll(async () => {
  await device.close();
  rmSync(folder, { recursive: true });
});

const transcribe = async (bytes, options = {}, transcriber = device) =>
  transcriber.transcribe(await recordingOf(bytes), { callId: "call", options: resolveOptions(options) });
const saidOn = ({ turns }, channel) =>
  turns
    .filter((turn) => turn.channel === channel)
    .map(({ text }) => text)
    .join(" ");

let stereo;
const inStereo = () => (stereo ??= transcribe(call));

test("a stereo call gives each side's turns in time order", async () => {
  const transcript = await inStereo();
  expect(saidOn(transcript, 0)).toMatch(/how can I help.*long number on your card.*restored/i);
  expect(saidOn(transcript, 1)).toMatch(/internet stopped working.*Daniel Johnson.*working again/i);
  const starts = transcript.turns.map(({ offsetMs }) => offsetMs);
  expect(starts).toEqual(starts.toSorted((a, b) => a - b));
  expect(transcript.turns[1]).toMatchObject({ id: "2", participantId: "2", channel: 1, role: "unknown" });
  expect(progress.at(-1)).toBe(1);
});

test("each turn's words make up its text and its time", async () => {
  const { turns, rough } = await inStereo();
  expect(rough).toBe(true);
  for (const { text, words, offsetMs, durationMs } of turns) {
    expect(words.map((word) => word.text).join(" ")).toBe(text);
    const times = words.flatMap((word) => [word.offsetMs, word.offsetMs + word.durationMs]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect([times[0], times.at(-1)]).toEqual([offsetMs, offsetMs + durationMs]);
  }
});

test("mixed to mono, the call has the same two speakers", async () => {
  const [agent, customer] = await channelsOf(call);
  const mono = await transcribe(wav([agent.map((sample, frame) => sample + customer[frame])]));
  const { turns } = await inStereo();
  const speakerAt = (ms) => turns.findLast(({ offsetMs }) => offsetMs <= ms).participantId;
  expect(mono).toMatchObject({ speakers: "guessed" });
  expect(mono.turns.map(({ participantId }) => participantId)).toEqual(
    mono.turns.map(({ offsetMs, durationMs }) => speakerAt(offsetMs + durationMs / 2)),
  );
});

test("one side alone, like a voicemail, stays one speaker", async () => {
  const [, customer] = await channelsOf(call);
  const { turns, speakers, warnings } = await transcribe(wav([customer]));
  expect(new Set(turns.map(({ participantId }) => participantId))).toEqual(new Set(["1"]));
  expect([speakers, warnings]).toEqual([undefined, undefined]);
});

test("a model in a folder of the user's gives whole segments, with no word times", async () => {
  const own = deviceTranscriber({ modelDirectory: dirname((await builtInModels()).detector) });
  const opening = wav((await channelsOf(call)).map((samples) => samples.slice(0, 9 * 8000)));
  const transcript = await transcribe(opening, {}, own).finally(() => own.close());
  expect(saidOn(transcript, 0)).toMatch(/how can I help/i);
  expect(transcript.turns.filter(({ words }) => words)).toEqual([]);
});

test("a quiet call is heard, and its echo is not", async () => {
  const [agent, customer] = (await channelsOf(call)).map((samples) =>
    samples.slice(0, 9 * 8000).map((one) => one / 10),
  );
  const transcript = await transcribe(
    wav([agent, customer.map((sample, frame) => sample + (agent[frame - 1000] ?? 0) / 10)]),
  );
  expect(saidOn(transcript, 0)).toMatch(/how can I help/i);
  expect(saidOn(transcript, 1)).toMatch(/^My internet/i);
});

test.each([
  ["silence", tone(0)],
  ["a dial tone", tone(425, { seconds: 3 })],
])("%s gives no turns", async (_, samples) => expect((await transcribe(wav([samples]))).turns).toEqual([]));

test("another language is refused", async () => {
  await expect(transcribe(call, { locale: "de-DE" })).rejects.toMatchObject({ code: "unsupported-locale" });
});

test("a model folder that is incomplete or damaged fails the call, not the process", async () => {
  const attempt = () => transcribe(call, {}, deviceTranscriber({ modelDirectory: folder }));
  await expect(attempt()).rejects.toThrow(/SPEECH_MODEL_DIR lacks/);
  for (const name of ["encoder.onnx", "decoder_merged.onnx", "tokens.txt"]) writeFileSync(join(folder, name), "no");
  await expect(attempt()).rejects.toThrow(/cannot be loaded/);
});

test("a download that fails, or does not match its hash, is refused and leaves nothing", async () => {
  const [source, cache] = [mkdtempSync(join(folder, "package-")), join(folder, "cache")];
  const pinned = { spec: source, files: { "model.onnx": "0".repeat(64) } };
  await expect(download(pinned, cache)).rejects.toThrow(/could not be downloaded/);
  writeFileSync(join(source, "package.json"), '{"name":"model","version":"1.0.0"}');
  writeFileSync(join(source, "model.onnx"), "other weights");
  await expect(download(pinned, cache)).rejects.toThrow(/does not hold the expected model/);
  expect(readdirSync(cache)).toEqual([]);
});

test.each([
  ["No, I will, I will, I will, I will, I will, I will, I", 1.3, "No, I will, I will"],
  ["One, one, one, one.", 1.2, "One, one, one, one."],
  ["4111 1111 1111 1111", 7, "4111 1111 1111 1111"],
  ["118-473-7847. 118-473-7847. 118-473-7847. 118-473-7847. 118", 3.2, "118-473-7847. 118-473-7847."],
])("only a loop is cut short: %s", (text, seconds, kept) => {
  expect(isRunaway(text, seconds) ? withoutLoops(text) : text).toBe(kept);
});
