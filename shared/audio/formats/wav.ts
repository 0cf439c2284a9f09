import type { ByteSource } from "../../call/byte-source";
import { ByteReader, readBytes } from "../byte-reader";
import { type Block, type Condition, cutInHeader, emptyBlock, unreadable } from "../decoder";
import { checkLayout, checkLength } from "../limits";
import { ffmpegDecoder } from "./ffmpeg";
import { decodeWavStream } from "./wav-stream";

export const TAG = { pcm: 1, msAdpcm: 2, float: 3, aLaw: 6, muLaw: 7, imaAdpcm: 0x11, gsm: 0x31, extensible: 0xfffe };
const MAX_FORMAT_BYTES = 4096;
/** Writers that stream put a number near 2 or 4 GB where the length belongs. */
const isPlaceholder = (bytes: number): boolean => bytes % 2 ** 31 >= 2 ** 31 - 2 ** 16;

interface Header {
  /** The body of the `fmt ` chunk. */
  format: Buffer;
  declaredBytes: number;
}

interface Encoding {
  tag: number;
  channels: number;
  sampleRate: number;
  blockBytes: number;
  bits: number;
}

export async function* decodeWav(source: ByteSource, condition: Condition): AsyncGenerator<Block> {
  const reader = new ByteReader(source);
  try {
    const { format, declaredBytes } = await readHeader(reader, condition);
    const encoding = readEncoding(format);
    const { tag, channels, sampleRate, blockBytes, bits } = encoding;
    checkLayout(sampleRate, channels);

    const blockFrames = framesPerBlock(encoding);
    if (blockFrames === undefined) {
      await reader.close();
      yield* ffmpegDecoder("wav", tag === TAG.gsm ? "GSM" : "This kind of WAV")(source, condition);
      return;
    }

    const bytes = await soundBytes(source, reader.position, declaredBytes);
    checkLength((bytes / blockBytes) * blockFrames, sampleRate);
    if (declaredBytes > bytes && !isPlaceholder(declaredBytes)) condition.cutShort = true;
    const isTelephone = tag === TAG.aLaw || tag === TAG.muLaw || (tag === TAG.pcm && bits === 16);
    if (declaredBytes !== bytes || !isTelephone || format.readUInt16LE(0) !== tag) condition.irregular = true;

    yield emptyBlock(sampleRate, channels);
    const header = plainHeader(encoding, blockFrames, format);
    for await (const block of decodeWavStream([header], reader.pieces(bytes))) {
      if (tag === TAG.float) block.channelData.forEach(clamp);
      yield block;
    }
  } finally {
    await reader.close();
  }
}

/** Leaves the reader at the first sample. */
async function readHeader(reader: ByteReader, condition: Condition): Promise<Header> {
  let format: Buffer | undefined;
  let longBytes: number | undefined;
  await reader.skip(12);
  for (;;) {
    const head = await reader.take(8);
    if (head.length < 8) throw cutInHeader();
    const id = head.toString("latin1", 0, 4);
    const bytes = head.readUInt32LE(4);
    if (id === "data" && format) return { format, declaredBytes: longBytes ?? bytes };
    if (id === "data" || !isChunkId(id)) throw unreadable("The WAV header is damaged.");
    if (bytes > reader.remaining) throw cutInHeader();

    const body = await reader.peek(Math.min(bytes, MAX_FORMAT_BYTES));
    if (id === "fmt ") format = body;
    else if (id === "ds64") longBytes = Number(body.readBigUInt64LE(8));
    if (id === "ds64" || bytes > MAX_FORMAT_BYTES) condition.irregular = true;
    await reader.skip(bytes);
    // A chunk of odd length is padded, but not every writer knows that.
    if (bytes % 2 && !isChunkId((await reader.peek(4)).toString("latin1"))) await reader.skip(1);
  }
}

const isChunkId = (id: string): boolean => /^[!-~][ -~]{3}$/.test(id);

function readEncoding(format: Buffer): Encoding {
  const outerTag = format.readUInt16LE(0);
  const tag = outerTag === TAG.extensible ? format.readUInt16LE(24) : outerTag;
  const channels = format.readUInt16LE(2);
  const sampleRate = format.readUInt32LE(4);
  const blockBytes = format.readUInt16LE(12);
  const bits = format.readUInt16LE(14);
  if (![TAG.pcm, TAG.float, TAG.aLaw, TAG.muLaw].includes(tag)) return { tag, channels, sampleRate, blockBytes, bits };

  // Some writers get the block's size wrong. A 24-bit sample may really lie in four bytes, though.
  const sampleBytes = bits === 24 && blockBytes === 4 * channels ? 4 : Math.ceil(bits / 8);
  return { tag, channels, sampleRate, blockBytes: sampleBytes * channels, bits: sampleBytes * 8 };
}

/** Undefined for an encoding that is left to ffmpeg. */
function framesPerBlock({ tag, channels, blockBytes, bits }: Encoding): number | undefined {
  const channelBytes = blockBytes / channels;
  if (tag === TAG.pcm && [8, 16, 24, 32].includes(bits)) return 1;
  if (tag === TAG.float && [32, 64].includes(bits)) return 1;
  if ((tag === TAG.aLaw || tag === TAG.muLaw) && bits === 8) return 1;
  if (tag === TAG.imaAdpcm && bits === 4 && channelBytes > 4 && channelBytes % 4 === 0) return channelBytes * 2 - 7;
  if (tag === TAG.msAdpcm && bits === 4 && channelBytes > 7 && channels <= 2) return channelBytes * 2 - 12;
  return undefined;
}

/** A recorder that was cut off leaves a length of zero, one too large, or the last one that it wrote. */
async function soundBytes(source: ByteSource, start: number, declaredBytes: number): Promise<number> {
  const available = source.size - start;
  if (declaredBytes >= available) return available;
  const rest = await readBytes(source, start + declaredBytes, 64);
  const left = available - declaredBytes;
  const isTrailer = left < 8 || [rest, rest.subarray(declaredBytes % 2)].some((bytes) => startsTrailer(bytes, left));
  return isTrailer ? declaredBytes : available;
}

/** Whether these bytes begin a chunk, a tag or a recorder's notes. None of them may pass for sound. */
function startsTrailer(bytes: Buffer, left: number): boolean {
  const text = bytes.toString("latin1");
  const isChunk = bytes.length >= 8 && isChunkId(text.slice(0, 4)) && bytes.readUInt32LE(4) <= left;
  const isText = /^[\s -~]+$/.test(text) && /[a-z]{3}/i.test(text) && /[\s<=:,]/.test(text) && left < 64 * 1024;
  return isChunk || isText || /^(LIST|ID3|id3 |TAG|APETAGEX)/.test(text);
}

/** A header with the checked values and no length, so that the decoder takes whatever follows. */
export function plainHeader(encoding: Encoding, blockFrames = 1, original: Buffer = Buffer.alloc(0)): Buffer {
  const { tag, channels, sampleRate, blockBytes, bits } = encoding;
  const format = Buffer.alloc(Math.max(original.length + (original.length % 2), 22));
  original.copy(format);
  format.writeUInt16LE(tag, 0);
  format.writeUInt16LE(channels, 2);
  format.writeUInt32LE(sampleRate, 4);
  format.writeUInt16LE(blockBytes, 12);
  format.writeUInt16LE(bits, 14);
  format.writeUInt16LE(blockFrames, 18);
  const opening = Buffer.from("RIFF\0\0\0\0WAVEfmt \0\0\0\0", "latin1");
  opening.writeUInt32LE(format.length, 16);
  return Buffer.concat([opening, format, Buffer.from("data\0\0\0\0", "latin1")]);
}

/** One NaN would spoil every level measured after it. */
function clamp(samples: Float32Array): void {
  samples.forEach((sample, index) => (samples[index] = Math.max(-1, Math.min(1, sample || 0))));
}
