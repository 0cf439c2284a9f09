import type { AudioSpan } from "../call/transcript";
import type { Recording } from "../call/engines";
import { decodeAudio } from "./decode";
import { type Block, framesIn } from "./decoder";
import { type ByteStream, writeWav } from "./write-wav";

type Style = "silence" | "tone";

const TONE_HERTZ = 440;
const TONE_LEVEL = 0.1;

/** The recording as a WAV of the same length, rate and channels, with nothing left of the sound in `spans`. */
export function redactedWav(recording: Recording, spans: AudioSpan[], style: Style): ByteStream {
  return writeWav(recording.info, overwrite(recording, spans, style));
}

async function* overwrite({ source, info }: Recording, spans: AudioSpan[], style: Style): AsyncGenerator<Block> {
  const { sampleRate, durationMs, frames } = info;
  // Rounding goes outwards, and a span that reaches the last millisecond takes the last sample.
  const upcoming = spans
    .map(({ channel, offsetMs, durationMs: lengthMs }) => ({
      channel,
      start: Math.floor((offsetMs * sampleRate) / 1000),
      end: offsetMs + lengthMs >= durationMs ? frames : Math.ceil(((offsetMs + lengthMs) * sampleRate) / 1000),
    }))
    .sort((a, b) => b.start - a.start);
  const replacement = (frame: number): number =>
    style === "tone" ? TONE_LEVEL * Math.sin((2 * Math.PI * TONE_HERTZ * frame) / sampleRate) : 0;

  let open: typeof upcoming = [];
  let blockStart = 0;
  for await (const block of decodeAudio(source)) {
    const blockEnd = blockStart + framesIn(block);
    while ((upcoming.at(-1)?.start ?? Infinity) < blockEnd) open.push(...upcoming.splice(-1));
    for (const { channel, start, end } of open) {
      const samples = block.channelData[channel];
      if (!samples) throw new RangeError("A span names a channel that the recording does not have.");
      for (let frame = Math.max(start, blockStart); frame < Math.min(end, blockEnd); frame++) {
        samples[frame - blockStart] = replacement(frame);
      }
    }
    open = open.filter(({ end }) => end > blockEnd);
    blockStart = blockEnd;
    yield block;
  }
}
