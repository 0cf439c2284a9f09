import { type Decoder, emptyBlock } from "../decoder";
import { checkLength } from "../limits";
import { ffmpegDecoder } from "./ffmpeg";
import { plainHeader, TAG } from "./wav";
import { decodeWavStream } from "./wav-stream";

/** One channel of bare samples, as phone systems write them. */
const samples = (tag: number, bits: number, sampleRate: number): Decoder =>
  async function* (source, condition) {
    const blockBytes = bits / 8;
    checkLength(source.size / blockBytes, sampleRate);
    condition.irregular = true;
    yield emptyBlock(sampleRate, 1);
    const header = plainHeader({ tag, channels: 1, sampleRate, blockBytes, bits });
    yield* decodeWavStream([header], source.read(0, source.size - (source.size % blockBytes)));
  };

/** By Asterisk's and FreeSWITCH's extensions. `slnN` is signed linear, little-endian, at about N kHz. */
const FORMATS: { name: string; extensions: string[]; decode: Decoder }[] = [
  { name: "ulaw", extensions: ["ulaw", "ul", "mulaw", "pcmu"], decode: samples(TAG.muLaw, 8, 8000) },
  { name: "alaw", extensions: ["alaw", "al", "pcma"], decode: samples(TAG.aLaw, 8, 8000) },
  { name: "sln", extensions: ["sln"], decode: samples(TAG.pcm, 16, 8000) },
  ...[12_000, 16_000, 24_000, 32_000, 44_100, 48_000].map((rate) => ({
    name: "sln",
    extensions: [`sln${Math.floor(rate / 1000)}`],
    decode: samples(TAG.pcm, 16, rate),
  })),
  { name: "g722", extensions: ["g722"], decode: ffmpegDecoder("g722", "G.722") },
  { name: "g729", extensions: ["g729"], decode: ffmpegDecoder("g729", "G.729") },
];

/** Nothing in such a file tells its format, so its name must. */
export function headerlessFormat(fileName = ""): { name: string; decode: Decoder } | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? "";
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}
