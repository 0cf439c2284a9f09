import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { channelsOf, inspect, levelAt } from "./recordings";

const folder = mkdtempSync(join(tmpdir(), "aftercall-ffmpeg-"));
afterAll(() => rmSync(folder, { recursive: true }));

const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", "-y", ...args], { maxBuffer: 1e8 });
const TONE = "-f lavfi -i aevalsrc=0.4*sin(2*PI*300*t):s=8000:d=20";
const VIDEO = "-f lavfi -i testsrc=d=20:s=32x32:r=2";
function make(name, flags) {
  ffmpeg(...flags.split(" "), join(folder, name));
  return readFileSync(join(folder, name));
}

test.each([
  ["index-last.m4a", `${TONE} -ar 44100 -b:a 128k`, "mp4"],
  ["video.mp4", `${TONE} ${VIDEO} -c:v mpeg4`, "mp4"],
  ["video.webm", `${TONE} ${VIDEO}`, "webm"],
  ["live.webm", `${TONE} -live 1`, "webm"],
  ["aac.mka", `${TONE} -c:a aac`, "webm"],
  ["a.wma", TONE, "wma"],
  ["gsm.wav", `${TONE} -c:a libgsm_ms`, "wav"],
  ["raw.gsm", TONE, "gsm"],
  ["speex.spx", TONE, "ogg"],
  ["rf64.wav", `${TONE} -rf64 always`, "wav"],
])("reads %s", async (name, flags, format) => {
  const bytes = make(name, flags);
  const info = await inspect(bytes);
  expect(info).toMatchObject({ format, channels: 1, voiceChannels: [0], warnings: [] });
  // AAC adds up to a frame at each end, which is 128 ms at this rate.
  expect(Math.abs(info.durationMs - 20_000)).toBeLessThanOrEqual(256);
  expect(levelAt((await channelsOf(bytes))[0], 300, info.sampleRate)).toBeGreaterThan(0.3);
});

test("reads AMR", async () => {
  const frames = Array.from({ length: 50 }, () => Buffer.alloc(32, 0x55).fill(0x3c, 0, 1));
  expect(await inspect(Buffer.concat([Buffer.from("#!AMR\n"), ...frames]))).toMatchObject({
    format: "amr",
    durationMs: 1000,
  });
});

test.each(["-ch_mode left_side", "-ch_mode right_side -lpc_type fixed", "-ch_mode mid_side -compression_level 12"])(
  "decodes FLAC made with %s to the sample",
  async (flags) => {
    const input = "-f lavfi -i aevalsrc=0.3*sin(900*t)+0.2*random(0)|0.3*sin(1300*t):s=22050:d=2 -sample_fmt s16";
    const decoded = await channelsOf(make("a.flac", `${input} ${flags}`));
    expect(decoded).toEqual(await channelsOf(ffmpeg("-i", join(folder, "a.flac"), "-f", "wav", "-")));
  },
);

test("a video without sound, a cut-off M4A and a second track are each named", async () => {
  await expect(inspect(make("mute.mp4", `${VIDEO} -c:v mpeg4`))).rejects.toThrow(/no sound track/);
  await expect(inspect(make("cut.m4a", TONE).subarray(0, 9000))).rejects.toMatchObject({ code: "unreadable-audio" });
  const { warnings } = await inspect(make("two.m4a", `${TONE} ${TONE} -map 0 -map 1`));
  expect(warnings).toMatchObject([{ code: "audio-tracks-ignored" }]);
});

test("without ffmpeg the message says to install it", () => {
  const script = `const bytes = Buffer.from("#!AMR\\n");
    require(process.argv[2]).inspectAudio({ size: 6, read: async function* () { yield bytes; } })
      .catch((error) => console.log(error.code, error.message));`;
  writeFileSync(join(folder, "inspect.js"), script);
  const args = [join(folder, "inspect.js"), join(__dirname, "..", "..", "dist", "shared", "audio")];
  const said = execFileSync(process.execPath, args, { env: { PATH: folder }, encoding: "utf8" });
  expect(said).toMatch(/^needs-ffmpeg AMR audio needs ffmpeg on the PATH/);
});
