import type { Recording } from "../call/engines";
import { decodeAudio } from "./decode";
import { type Block, framesIn } from "./decoder";
import { downsample, framesAtRate } from "./downsample";
import type { AudioInfo } from "../call/audio-info";
import { type ByteStream, type Layout, soundBytesOf, writeWav } from "./write-wav";

const FORMATS_SPEECH_TAKES = ["wav", "mp3", "flac", "ogg", "webm"];
/** What Speech takes in one file, in each mode. */
const LARGEST_FAST_BYTES = 250e6;
const LARGEST_BATCH_BYTES = 1e9;

/**
 * What to send to Azure Speech. `channels[i]` is the recording's channel that Speech's channel `i` carries.
 * `converted` is a WAV to send in place of a file that Speech would refuse, misread or transcribe twice.
 */
export function audioForSpeech({ source, info }: Recording): { channels: number[]; converted?: ByteStream } {
  const [first = 0, ...others] = info.voiceChannels;
  const channels = [first, ...others.slice(0, 1)];
  const layout = layoutForSpeech(info, channels.length);
  const isPlain = FORMATS_SPEECH_TAKES.includes(info.format) && !info.irregular && channels.length === info.channels;
  const isOversized = source.size > Math.max(LARGEST_FAST_BYTES, soundBytesOf(layout));
  if (isPlain && !isOversized) return { channels };

  // Speech takes two channels, so the second carries every voice but the first.
  const groups = others.length ? [[first], others] : [[first]];
  async function* mixed(): AsyncGenerator<Block> {
    for await (const block of decodeAudio(source)) {
      yield { sampleRate: block.sampleRate, channelData: groups.map((group) => mix(block, group)) };
    }
  }
  const blocks = (): AsyncIterable<Block> =>
    layout.sampleRate < info.sampleRate ? downsample(mixed(), layout.sampleRate) : mixed();
  // Each reading starts afresh, so that a request can be sent again.
  return { channels, converted: { [Symbol.asyncIterator]: () => writeWav(layout, blocks())[Symbol.asyncIterator]() } };
}

/** Speech hears no more at a rate above 16 kHz. A recording too long for that goes at a telephone's rate. */
function layoutForSpeech(info: AudioInfo, channels: number): Layout {
  const at = (mostHertz: number): Layout => {
    const sampleRate = Math.min(info.sampleRate, mostHertz);
    return { sampleRate, channels, frames: framesAtRate(info.frames, info.sampleRate, sampleRate) };
  };
  return soundBytesOf(at(16_000)) < LARGEST_BATCH_BYTES ? at(16_000) : at(8000);
}

function mix(block: Block, channels: number[]): Float32Array {
  const mixed = new Float32Array(framesIn(block));
  // People mostly speak in turn, so the sum needs little headroom.
  const gain = 1 / Math.sqrt(channels.length);
  for (const samples of block.channelData.filter((_, channel) => channels.includes(channel))) {
    for (let frame = 0; frame < mixed.length; frame++)
      mixed[frame] = (mixed[frame] ?? 0) + (samples[frame] ?? 0) * gain;
  }
  return mixed;
}
