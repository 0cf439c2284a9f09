import type { Recording } from "../engines/engines";
import { decodeAudio } from "./decode";
import { type Block, framesIn } from "./decoder";
import { type ByteStream, writeWav } from "./write-wav";

const FORMATS_SPEECH_TAKES = ["wav", "mp3", "flac", "ogg", "webm"];

/**
 * What to send to Azure Speech. `channels[i]` is the recording's channel that Speech's channel `i` carries.
 * `converted` is a WAV to send in place of a file that Speech would refuse, misread or transcribe twice.
 */
export function audioForSpeech({ source, info }: Recording): { channels: number[]; converted?: ByteStream } {
  const [first = 0, ...others] = info.voiceChannels;
  const channels = [first, ...others.slice(0, 1)];
  if (FORMATS_SPEECH_TAKES.includes(info.format) && !info.irregular && channels.length === info.channels) {
    return { channels };
  }

  // Speech takes two channels, so the second carries every voice but the first.
  const groups = others.length ? [[first], others] : [[first]];
  async function* blocks(): AsyncGenerator<Block> {
    for await (const block of decodeAudio(source)) {
      yield { sampleRate: block.sampleRate, channelData: groups.map((group) => mix(block, group)) };
    }
  }
  const layout = { ...info, channels: channels.length };
  // Each reading starts afresh, so that a request can be sent again.
  return { channels, converted: { [Symbol.asyncIterator]: () => writeWav(layout, blocks())[Symbol.asyncIterator]() } };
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
