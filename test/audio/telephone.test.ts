import { decodeAudio, inspectAudio } from "../../shared/audio";
import { fixture, levelAt, sourceOf, tone, wav } from "./recordings";

const named = (name, bytes) => ({ ...sourceOf(bytes), name });

async function channelsIn(source) {
  const channels = [[], []];
  for await (const { channelData } of decodeAudio(source)) {
    channelData.forEach((samples, channel) => samples.forEach((sample) => channels[channel].push(sample)));
  }
  return channels;
}

describe("a file with no header", () => {
  const bare = (bytes) => bytes.subarray(bytes.indexOf("data") + 8);
  // These are stereo at 4 kHz, so the left sample twice is the left channel at 8 kHz.
  const left = (name) => bare(fixture(name)).map((_, index, all) => all[index - (index % 2)]);

  test.each([
    ["call.ulaw", left("two-tones-mulaw.wav"), 8000],
    ["CALL.ALAW", left("two-tones-alaw.wav"), 8000],
    ["call.sln", bare(wav([tone(300, { seconds: 2 })])), 8000],
    ["call.sln16", Buffer.concat([bare(wav([tone(300, { seconds: 2, rate: 16_000 })])), Buffer.of(1)]), 16_000],
  ])("%s is read by its extension", async (name, bytes, sampleRate) => {
    const source = named(name, bytes);
    expect(await inspectAudio(source)).toMatchObject({ sampleRate, channels: 1, durationMs: 2000, irregular: true });
    const [samples] = await channelsIn(source);
    expect(levelAt(samples, 300, sampleRate)).toBeGreaterThan(10 * levelAt(samples, 900, sampleRate));
  });

  test("mu-law silence is not taken for an MP3 or AAC frame", async () => {
    const bytes = Buffer.alloc(8000, 0xff).fill(0xf1, 1, 2);
    expect(await inspectAudio(named("call.ulaw", bytes))).toMatchObject({ format: "ulaw", durationMs: 1000 });
  });

  test("a WAV under such a name is still a WAV", async () => {
    expect(await inspectAudio(named("call.ulaw", wav([tone(300)])))).toMatchObject({ format: "wav", durationMs: 1000 });
  });
});

describe("two legs", () => {
  const legs = (first, second) => ({ ...sourceOf(first), otherLeg: sourceOf(second) });

  test("are the two channels, at the lower rate, and the shorter ends in silence", async () => {
    const source = legs(wav([tone(300, { rate: 16_000 })], { rate: 16_000 }), wav([tone(700, { seconds: 2 })]));
    expect(await inspectAudio(source)).toMatchObject({
      sampleRate: 8000,
      durationMs: 2000,
      voiceChannels: [0, 1],
      warnings: [],
    });
    const [first, second] = await channelsIn(source);
    expect(levelAt(first.slice(0, 8000), 300, 8000)).toBeCloseTo(0.4, 1);
    expect(new Set(first.slice(8000))).toEqual(new Set([0]));
    expect(levelAt(second, 700, 8000)).toBeCloseTo(0.4, 2);
  });

  test("of very different lengths are joined with a warning", async () => {
    const { warnings } = await inspectAudio(legs(wav([tone(300, { seconds: 4 })]), wav([tone(700)])));
    expect(warnings.map(({ code }) => code)).toEqual(["uneven-legs"]);
  });
});
