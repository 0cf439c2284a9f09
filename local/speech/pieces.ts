import type { Block } from "../../shared/audio";
import { quietestTime } from "./loudness";

/** A stretch of a recording that a worker transcribes without knowing the rest. */
export interface Piece {
  sampleRate: number;
  startSeconds: number;
  /** The sound of each voice channel. */
  voices: Float32Array<ArrayBuffer>[];
}

/** A piece ends at the quietest moment between these lengths. Short ones keep every core busy to the end. */
const LENGTH_SECONDS = { start: 18, end: 30 };

export async function* piecesOf(
  blocks: AsyncIterable<Block>,
  channels: number[],
  sampleRate: number,
): AsyncGenerator<Piece> {
  const capacity = LENGTH_SECONDS.end * sampleRate;
  const buffers = channels.map(() => new Float32Array(capacity));
  let startFrame = 0;
  let filled = 0;

  function take(frames: number): Piece {
    const piece = {
      sampleRate,
      startSeconds: startFrame / sampleRate,
      voices: buffers.map((own) => own.slice(0, frames)),
    };
    for (const buffer of buffers) buffer.copyWithin(0, frames, filled);
    startFrame += frames;
    filled -= frames;
    return piece;
  }

  for await (const { channelData } of blocks) {
    const voices = channelData.filter((_, channel) => channels.includes(channel));
    const length = voices[0]?.length ?? 0;
    for (let copied = 0; copied < length;) {
      const count = Math.min(length - copied, capacity - filled);
      voices.forEach((samples, voice) => buffers[voice]?.set(samples.subarray(copied, copied + count), filled));
      copied += count;
      filled += count;
      if (filled === capacity) yield take(Math.round(quietestTime(buffers, sampleRate, LENGTH_SECONDS) * sampleRate));
    }
  }
  if (filled) yield take(filled);
}
