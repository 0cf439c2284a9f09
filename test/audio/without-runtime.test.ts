import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deviceTranscriber } from "../../local/speech";
import { resolveOptions } from "../../shared/call/options";
import { channelsOf, recordingOf, wav } from "./recordings";

let mockFault;
jest.mock("koffi", () => {
  if (mockFault === "koffi") throw new Error("no build for this platform");
  const load = () => {
    throw new Error("no such shared library");
  };
  return { out: String, inout: String, load };
});

const call = readFileSync(join(__dirname, "..", "..", "samples", "broadband-call.wav"));

test.each([
  ["koffi", /no build for this platform/],
  ["ONNX Runtime", /no such shared library/],
])("where %s cannot be loaded, a call is heard in whole phrases, and a notice says why", async (fault, cause) => {
  mockFault = fault;
  const notices = [];
  const device = deviceTranscriber({ onNotice: (notice) => notices.push(notice) });
  const opening = wav((await channelsOf(call)).map((samples) => samples.slice(0, 5 * 8000)));
  const { turns, rough } = await device
    .transcribe(await recordingOf(opening), { callId: "call", options: resolveOptions() })
    .finally(() => device.close());

  expect(turns.map(({ text }) => text).join(" ")).toMatch(/how can I help/i);
  expect(turns.filter(({ words }) => words)).toEqual([]);
  expect(rough).toBe(true);
  expect(notices.filter((notice) => notice.startsWith("Words cannot be timed"))).toEqual([
    expect.stringMatching(cause),
  ]);
});
