import type { ByteSource } from "../../call/byte-source";
import { ByteReader } from "../byte-reader";
import { type Block, type Condition, cutInHeader, emptyBlock, framesIn, sliceBlock } from "../decoder";
import { checkLength } from "../limits";
import { ffmpegDecoder } from "./ffmpeg";
import { loadMinimp3 } from "./minimp3";
import { type MpegFrame, findMpegFrames, id3Length, mpegFrameAt } from "./mpeg-frames";

/** What an encoder says of the file, in a first frame that holds no sound. */
interface Summary {
  mpegFrames: number;
  /** Samples of silence that the codec adds at each end. */
  delay: number;
  padding: number;
}

const DECODER_DELAY = 529;
const SEARCH_BYTES = 16 * 1024;
/** Room for three of the longest frames, which a run must have to be believed. */
const RUN_BYTES = 6 * 1024;

export async function* decodeMp3(source: ByteSource, condition: Condition): AsyncGenerator<Block> {
  const reader = new ByteReader(source);
  try {
    const first = await nextFrame(reader, condition);
    if (!first) throw cutInHeader();
    if (first.layer === 2) {
      await reader.close();
      yield* ffmpegDecoder("mp3", "MPEG Layer II")(source, condition);
      return;
    }

    const opening = await reader.peek(SEARCH_BYTES);
    const summary = readSummary(opening.subarray(0, first.bytes));
    if (summary) await reader.skip(first.bytes);
    const mpegFrames = summary?.mpegFrames ?? (hasConstantRate(opening, first) ? source.size / (first.bytes + 1) : 0);
    checkLength(mpegFrames * first.samples, first.sampleRate);
    yield emptyBlock(first.sampleRate, first.channels);

    const decode = await loadMinimp3();
    let count = 0;
    let delay = summary?.delay ?? 0;
    for (let frame; (frame = await nextFrame(reader, condition));) {
      const block = withChannels(decode(await reader.take(frame.bytes), frame), first.channels);
      // Files that are joined end to end go on past the first one's padding.
      const framesLeft = (summary?.mpegFrames ?? Infinity) - ++count;
      const padding = framesLeft < 0 ? 0 : Math.max(0, (summary?.padding ?? 0) - framesLeft * frame.samples);
      yield sliceBlock(block, delay, Math.max(0, frame.samples - padding));
      delay = Math.max(0, delay - frame.samples);
    }
    if (summary && count < summary.mpegFrames - 1 && !condition.damaged) condition.cutShort = true;
    if (summary && count > summary.mpegFrames) condition.irregular = true;
  } finally {
    await reader.close();
  }
}

/** Leaves the reader at the next whole frame, past tags and damage. */
async function nextFrame(reader: ByteReader, condition: Condition): Promise<MpegFrame | undefined> {
  const start = reader.position;
  for (let isLost = false; reader.remaining;) {
    const head = await reader.peek(10);
    const frame = mpegFrameAt(head, 0);
    if (frame && !isLost) {
      if (frame.bytes <= reader.remaining) return frame;
      condition.cutShort = true;
      return undefined;
    }
    condition.irregular ??= reader.remaining > 128 || undefined;
    if (id3Length(head)) {
      await reader.skip(id3Length(head));
      continue;
    }

    const bytes = await reader.peek(SEARCH_BYTES);
    const found = findMpegFrames(bytes, 3);
    isLost = found === undefined;
    await reader.skip(found ?? (bytes.length < SEARCH_BYTES ? bytes.length : SEARCH_BYTES - RUN_BYTES));
    // Before the first frame and after the last, other bytes are tags or padding. Between frames they were sound.
    if (!isLost && start > 0 && !/^(TAG|APETAGEX)/.test(head.toString("latin1"))) condition.damaged = true;
  }
  return undefined;
}

function readSummary(frame: Buffer): Summary | undefined {
  const at = frame.toString("latin1", 0, 42).search(/Xing|Info/);
  if (at < 0 || at + 12 > frame.length) return undefined;
  const flags = frame.readUInt32BE(at + 4);
  const fieldBytes = [4, 4, 100, 4].reduce((sum, bytes, bit) => sum + (flags & (1 << bit) ? bytes : 0), 0);
  const encoder = frame.subarray(at + 8 + fieldBytes);
  const mpegFrames = flags & 1 ? frame.readUInt32BE(at + 8) : 0;
  if (encoder.length < 24 || !/^(LAME|Lav[cf])/.test(encoder.toString("latin1", 0, 4)))
    return { mpegFrames, delay: 0, padding: 0 };
  const gaps = encoder.readUIntBE(21, 3);
  return { mpegFrames, delay: (gaps >> 12) + DECODER_DELAY, padding: Math.max(0, (gaps & 0xfff) - DECODER_DELAY) };
}

/** The lowest rates are also what a variable-rate file starts with in silence, so its size says nothing there. */
function hasConstantRate(bytes: Buffer, first: MpegFrame): boolean {
  const kilobits = (first.bytes * first.sampleRate) / first.samples / 125;
  for (let offset = 0, frame; (frame = mpegFrameAt(bytes, offset)); offset += frame.bytes) {
    if (Math.abs(frame.bytes - first.bytes) > 1) return false;
  }
  return kilobits > (first.sampleRate < 32_000 ? 9 : 33);
}

/** A file may change between mono and stereo from one frame to the next. */
function withChannels(block: Block, channels: number): Block {
  const [left = new Float32Array(framesIn(block)), right] = block.channelData;
  if (channels === 2) return { ...block, channelData: [left, right ?? left.slice()] };
  return { ...block, channelData: [right ? left.map((sample, index) => (sample + (right[index] ?? 0)) / 2) : left] };
}
