import { buffer } from "node:stream/consumers";
import pMap from "p-map";
import { z } from "zod";
import type { ByteSource } from "../call/byte-source";

export const waveformSchema = z.object({
  peaks: z.array(z.array(z.number())).describe("For each channel, its loudness from 0 to 1 in 300 equal stretches."),
});

const BARS = 300;
/** Aftercall's WAV is always 16-bit PCM behind a 44-byte header. */
const HEADER_BYTES = 44;
/** A bar looks at no more than this many frames, so a long call is drawn as quickly as a short one. */
const FRAMES_A_BAR = 4000;
/** Bars that lie within this many bytes are read together. */
const READ_BYTES = 256 * 1024;

/** Of a redacted recording. */
export async function waveformOf(wav: ByteSource): Promise<z.infer<typeof waveformSchema>> {
  const channels = (await buffer(wav.read(0, HEADER_BYTES))).readUInt16LE(22);
  const frameBytes = 2 * channels;
  const frames = Math.floor((wav.size - HEADER_BYTES) / frameBytes);
  const barBytes = Math.min(FRAMES_A_BAR, Math.floor(frames / BARS)) * frameBytes;
  const startOf = (bar: number): number => HEADER_BYTES + Math.floor((frames * bar) / BARS) * frameBytes;
  const barsARead = Math.max(1, Math.floor((READ_BYTES * BARS) / wav.size));
  const peaks = Array.from({ length: channels }, () => new Array<number>(BARS).fill(0));

  async function measureFrom(first: number): Promise<void> {
    const last = Math.min(BARS, first + barsARead) - 1;
    const bytes = await buffer(wav.read(startOf(first), startOf(last) + barBytes - startOf(first)));
    for (const [channel, bars] of peaks.entries()) {
      for (let bar = first; bar <= last; bar++) {
        const start = startOf(bar) - startOf(first) + 2 * channel;
        let peak = 0;
        for (let at = 0; at < barBytes; at += frameBytes)
          peak = Math.max(peak, Math.abs(bytes.readInt16LE(start + at)));
        bars[bar] = peak;
      }
    }
  }
  const firsts = Array.from({ length: Math.ceil(BARS / barsARead) }, (_, read) => read * barsARead);
  await pMap(firsts, measureFrom, { concurrency: 8 });

  return {
    peaks: peaks.map((bars) => {
      const loudest = Math.max(1, ...bars);
      return bars.map((peak) => Math.round((100 * peak) / loudest) / 100);
    }),
  };
}
