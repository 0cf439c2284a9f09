import type { ByteSource } from "../../call/byte-source";
import { type Block, type Condition, MAX_DRIFT_SECONDS, framesIn, sliceBlock, unreadable } from "../decoder";
import { checkLength } from "../limits";
import { ffmpegDecoder } from "./ffmpeg";
import { elementsOf, readBlock, unlace, unsigned } from "./matroska";
import { type PacketDecoder, openCodec } from "./xiph-codecs";

type Elements = ReturnType<typeof elementsOf>;
type Track = Partial<Record<"trackNumber" | "codec" | "codecData" | "encodings", Buffer>>;

interface Header {
  tracks: Track[];
  tickSeconds: number;
  durationTicks: number;
}

/** WebM leaves out the second of Opus's headers, which holds only tags. */
const NO_OPUS_TAGS = Buffer.from("OpusTags\0\0\0\0\0\0\0\0");

const codecOf = ({ codec }: Track): string => codec?.toString("latin1").replace(/\0+$/, "") ?? "";

export async function* decodeWebm(source: ByteSource, condition: Condition): AsyncGenerator<Block> {
  const elements = elementsOf(source, condition);
  try {
    const { tracks, tickSeconds, durationTicks } = await readHeader(elements);
    const [track, ...others] = tracks.filter((each) => codecOf(each).startsWith("A_"));
    if (!tracks.length || condition.cutShort) return;
    if (!track) throw unreadable("The file has no sound track.");
    checkLength(durationTicks * tickSeconds, 1);
    if (others.length) condition.moreTracks = true;
    if (tracks.length > 1) condition.irregular = true;

    const decoder = await openTrack(track, condition);
    if (decoder) {
      yield decoder.empty;
      yield* decodeClusters(elements, unsigned(track.trackNumber ?? Buffer.of(1)), tickSeconds, decoder, condition);
    } else {
      await elements.return(undefined);
      yield* ffmpegDecoder("matroska", "This kind of Matroska")(source, condition);
    }
  } finally {
    await elements.return(undefined);
  }
}

/** Reads up to the first cluster, and leaves `elements` open. */
async function readHeader(elements: Elements): Promise<Header> {
  const header: Header = { tracks: [], tickSeconds: 0.001, durationTicks: 0 };
  for (let next = await elements.next(); !next.done && next.value.name !== "cluster"; next = await elements.next()) {
    const { name, data } = next.value;
    if (name === "timeScale") header.tickSeconds = unsigned(data) / 1e9;
    else if (name === "duration") header.durationTicks = data.length === 4 ? data.readFloatBE() : data.readDoubleBE();
    else if (name === "track") header.tracks.push({});
    else Object.assign(header.tracks.at(-1) ?? {}, { [name]: data });
  }
  return header;
}

/** Undefined for a track that is left to ffmpeg. */
async function openTrack(track: Track, condition: Condition): Promise<PacketDecoder | undefined> {
  if (!track.codecData || track.encodings) return undefined;
  if (codecOf(track) === "A_OPUS") return openCodec("opus", [track.codecData, NO_OPUS_TAGS], condition);
  return codecOf(track) === "A_VORBIS" ? openCodec("vorbis", unlace(track.codecData), condition) : undefined;
}

async function* decodeClusters(
  elements: Elements,
  trackNumber: number,
  tickSeconds: number,
  decoder: PacketDecoder,
  condition: Condition,
): AsyncGenerator<Block> {
  const { sampleRate } = decoder.empty;
  let clusterTicks = 0;
  let frames = 0;
  // A block is held back, because what follows it may say that its end is padding.
  let held = decoder.empty;
  for await (const { name, data } of elements) {
    if (name === "clusterTime") clusterTicks = unsigned(data);
    if (name === "discardPadding" && (data[0] ?? 0) < 0x80) {
      held = sliceBlock(held, 0, Math.max(0, framesIn(held) - Math.round((unsigned(data) * sampleRate) / 1e9)));
    }
    const block = name === "block" ? readBlock(data) : undefined;
    if (block?.track !== trackNumber) continue;

    const drift = (clusterTicks + block.time) * tickSeconds - frames / sampleRate;
    if (Math.abs(drift) > MAX_DRIFT_SECONDS) condition.irregular = true;
    for (const packet of block.packets()) {
      yield held;
      held = decoder.decode(packet);
      frames += framesIn(held);
    }
  }
  yield held;
}
