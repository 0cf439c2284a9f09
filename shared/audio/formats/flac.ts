import type { ByteSource } from "../../call/byte-source";
import { ByteReader } from "../byte-reader";
import { type Block, type Condition, cutInHeader, emptyBlock, framesIn } from "../decoder";
import { checkLength } from "../limits";
import { BitReader } from "./bit-reader";
import { type FlacLayout, readFlacFrame } from "./flac-frame";

interface StreamInfo extends FlacLayout {
  sampleRate: number;
  /** Zero when the writer did not know. */
  frames: number;
  maxFrameBytes: number;
}

const PICTURE = 6;
const SYNC = Buffer.of(0xff, 0xf8);

export async function* decodeFlac(source: ByteSource, condition: Condition): AsyncGenerator<Block> {
  const reader = new ByteReader(source);
  try {
    const info = await readMetadata(reader, condition);
    const { sampleRate } = info;
    yield emptyBlock(sampleRate, info.channels);
    checkLength(info.frames, sampleRate);

    let frames = 0;
    let isLost = false;
    while (reader.remaining) {
      const frame = readFlacFrame(await reader.peek(info.maxFrameBytes), info);
      if (frame) {
        if (isLost) condition.damaged = true;
        const block = { sampleRate, channelData: frame.channelData };
        frames += framesIn(block);
        yield block;
      }
      isLost = !frame;
      await (frame ? reader.skip(frame.length) : reader.skipToNext(SYNC));
    }
    if (frames < info.frames && !condition.damaged) condition.cutShort = true;
    if (frames !== info.frames) condition.irregular = true;
  } finally {
    await reader.close();
  }
}

async function readMetadata(reader: ByteReader, condition: Condition): Promise<StreamInfo> {
  await reader.skip(4);
  const streamInfo = (await reader.peek(38)).subarray(4);
  for (let isLast = false; !isLast;) {
    const head = await reader.take(4);
    if (head.length < 4 || head.readUIntBE(1, 3) > reader.remaining) throw cutInHeader();
    isLast = head.readUInt8(0) >= 0x80;
    if ((head.readUInt8(0) & 0x7f) === PICTURE) condition.irregular = true;
    await reader.skip(head.readUIntBE(1, 3));
  }

  const fields = new BitReader(streamInfo.subarray(10));
  const sampleRate = fields.unsigned(20);
  const channels = fields.unsigned(3) + 1;
  const bits = fields.unsigned(5) + 1;
  // An encoder stores samples as they are rather than let a frame grow past this.
  const plainBytes = Math.ceil((streamInfo.readUInt16BE(2) * channels * (bits + 1)) / 8) + 1024;
  return {
    sampleRate,
    channels,
    bits,
    frames: fields.unsigned(36),
    maxFrameBytes: Math.max(plainBytes, streamInfo.readUIntBE(7, 3)),
  };
}
