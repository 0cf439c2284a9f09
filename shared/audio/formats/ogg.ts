import type { ByteSource } from "../../call/byte-source";
import { ByteReader, readBytes } from "../byte-reader";
import { type Block, type Condition, MAX_DRIFT_SECONDS, framesIn, sliceBlock } from "../decoder";
import { checkLength } from "../limits";
import { crc } from "./crc";
import { ffmpegDecoder } from "./ffmpeg";
import { HEADER_PACKETS, type PacketDecoder, type XiphCodec, openCodec } from "./xiph-codecs";

interface Page {
  serial: number;
  isFirst: boolean;
  isLast: boolean;
  continuesPacket: boolean;
  /** How many samples the stream has reached at the end of this page; -1 when no packet ends on it. */
  granule: number;
  segmentLengths: Buffer;
  body: Buffer;
}

/** One of the streams in a file, as far as it has been read. */
interface Track {
  serial: number;
  codec: XiphCodec;
  headers: Buffer[];
  unfinished: Buffer[];
  decoder?: PacketDecoder;
  /** On the scale of the pages' granules. */
  position: number;
  isMeasured?: true;
}

const CAPTURE = Buffer.from("OggS");
const HEAD_BYTES = 27;
const MAX_PAGE_BYTES = HEAD_BYTES + 255 + 255 * 255;
const crc32 = crc(32, 0x04c1_1db7);

export async function* decodeOgg(source: ByteSource, condition: Condition): AsyncGenerator<Block> {
  let track: Track | undefined;
  let pageCount = 0;
  for await (const page of pagesOf(source, condition)) {
    if (page.isFirst && pageCount) condition.irregular = true;
    pageCount++;
    const opened = page.isFirst ? openTrack(page) : undefined;
    // Streams that play together all open before any sound. One that opens later is the next in a chain.
    if (opened && track && !track.decoder) condition.moreTracks = true;
    else track = opened ?? track;
    if (!track && !page.isFirst) break;
    if (track?.serial === page.serial) yield* decodePage(page, track, source, condition);
  }
  if (!track && pageCount) yield* ffmpegDecoder("ogg", "This kind of Ogg")(source, condition);
}

function openTrack({ serial, body }: Page): Track | undefined {
  const track = { serial, headers: [], unfinished: [] };
  // Opus counts the samples that its decoder skips at the start.
  if (body.toString("latin1", 0, 8) === "OpusHead") return { ...track, codec: "opus", position: body.readUInt16LE(10) };
  return body.toString("latin1", 1, 7) === "vorbis" ? { ...track, codec: "vorbis", position: 0 } : undefined;
}

async function* decodePage(page: Page, track: Track, source: ByteSource, condition: Condition): AsyncGenerator<Block> {
  for (const packet of packetsOf(page, track)) {
    if (track.decoder) {
      const block = track.decoder.decode(packet);
      // The last packet is filled up with silence, which the granule leaves out.
      const kept =
        page.isLast && page.granule > 0 ? sliceBlock(block, 0, Math.max(0, page.granule - track.position)) : block;
      track.position += framesIn(kept);
      yield kept;
    } else if (track.headers.push(packet) === HEADER_PACKETS[track.codec]) {
      track.decoder = await openCodec(track.codec, track.headers, condition);
      yield track.decoder.empty;
    }
  }

  if (!track.decoder || page.granule <= 0) return;
  const { sampleRate } = track.decoder.empty;
  if (Math.abs(page.granule - track.position) > MAX_DRIFT_SECONDS * sampleRate) condition.irregular = true;
  // Granules tell the length only if they start from zero, which the first page of sound shows.
  if (!track.isMeasured && !condition.irregular) checkLength(await lastGranule(source, track), sampleRate);
  track.isMeasured = true;
}

function* packetsOf({ segmentLengths, body, continuesPacket }: Page, track: Track): Generator<Buffer> {
  if (!continuesPacket) track.unfinished = [];
  let offset = 0;
  for (const length of segmentLengths) {
    track.unfinished.push(body.subarray(offset, (offset += length)));
    if (length < 255) yield Buffer.concat(track.unfinished.splice(0));
  }
}

/** The length that the end of the file declares, so that one past the limit is refused without being read. */
async function lastGranule(source: ByteSource, { serial }: Track): Promise<number> {
  const tail = await readBytes(source, Math.max(0, source.size - MAX_PAGE_BYTES), MAX_PAGE_BYTES);
  const page = readPage(tail.subarray(tail.lastIndexOf(CAPTURE)));
  return page?.serial === serial ? page.granule : 0;
}

async function* pagesOf(source: ByteSource, condition: Condition): AsyncGenerator<Page> {
  const reader = new ByteReader(source);
  try {
    for (let isLost = false; reader.remaining;) {
      const bytes = await reader.peek(MAX_PAGE_BYTES);
      const page = readPage(bytes);
      if (page) {
        if (isLost) condition.damaged = true;
        await reader.skip(HEAD_BYTES + page.segmentLengths.length + page.body.length);
        yield page;
      } else {
        await reader.skipToNext(CAPTURE);
        if (!reader.remaining && bytes.indexOf(CAPTURE) === 0) condition.cutShort = true;
      }
      isLost = !page;
    }
  } finally {
    await reader.close();
  }
}

/** The page at the start of `bytes`, if it is whole and its checksum holds. */
function readPage(bytes: Buffer): Page | undefined {
  if (bytes.length < HEAD_BYTES || !bytes.subarray(0, 4).equals(CAPTURE)) return undefined;
  const bodyStart = HEAD_BYTES + bytes.readUInt8(26);
  const segmentLengths = bytes.subarray(HEAD_BYTES, bodyStart);
  const page = bytes.subarray(
    0,
    segmentLengths.reduce((end, length) => end + length, bodyStart),
  );
  if (crc32(Buffer.from(page).fill(0, 22, 26)) !== page.readUInt32LE(22)) return undefined;

  const flags = page.readUInt8(5);
  return {
    serial: page.readUInt32LE(14),
    continuesPacket: Boolean(flags & 1),
    isFirst: Boolean(flags & 2),
    isLast: Boolean(flags & 4),
    granule: Number(page.readBigInt64LE(6)),
    segmentLengths,
    body: page.subarray(bodyStart),
  };
}
