export interface MpegFrame {
  bytes: number;
  samples: number;
  sampleRate: number;
  channels: number;
  layer: number;
}

const KILOBITS = {
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRate: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const SAMPLE_RATES = [44_100, 48_000, 32_000];
/** By the version's two bits: MPEG 2.5, none, MPEG 2, MPEG 1. */
const RATE_DIVISORS = [4, undefined, 2, 1];

/** The frame whose header is at `offset`. Layer I is left out: nobody records in it, and UTF-16's mark looks like it. */
export function mpegFrameAt(bytes: Buffer, offset: number): MpegFrame | undefined {
  if (offset + 4 > bytes.length) return undefined;
  const header = bytes.readUInt32BE(offset);
  const field = (shift: number, width: number): number => (header >>> shift) & (2 ** width - 1);
  const layer = 4 - field(17, 2);
  const divisor = RATE_DIVISORS[field(19, 2)];
  const fullRate = SAMPLE_RATES[field(10, 2)];
  const kilobits = KILOBITS[divisor !== 1 ? "lowRate" : layer === 2 ? "layer2" : "layer3"][field(12, 4)];
  if (field(21, 11) !== 0x7ff || (layer !== 2 && layer !== 3) || !divisor || !fullRate || !kilobits) return undefined;

  const sampleRate = fullRate / divisor;
  const samples = layer === 3 && divisor !== 1 ? 576 : 1152;
  const length = Math.floor((samples * kilobits * 125) / sampleRate) + field(9, 1);
  return { bytes: length, samples, sampleRate, channels: field(6, 2) === 3 ? 1 : 2, layer };
}

/** Where the first run of `count` like frames starts. One header alone proves nothing: any data holds some. */
export function findMpegFrames(bytes: Buffer, count: number): number | undefined {
  for (let start = bytes.indexOf(0xff); start >= 0; start = bytes.indexOf(0xff, start + 1)) {
    const first = mpegFrameAt(bytes, start);
    let frame = first;
    for (let found = 1, offset = start; frame && frame.sampleRate === first?.sampleRate; found++) {
      if (found === count) return start;
      offset += frame.bytes;
      frame = mpegFrameAt(bytes, offset);
    }
  }
  return undefined;
}

/** The length of the ID3 tag that `bytes` start with, or zero. It is written in four bytes of seven bits each. */
export function id3Length(bytes: Buffer): number {
  if (bytes.toString("latin1", 0, 3) !== "ID3" || ![2, 3, 4].includes(bytes[3] ?? 0)) return 0;
  return 10 + bytes.subarray(6, 10).reduce((length, byte) => length * 128 + (byte & 0x7f), 0);
}
