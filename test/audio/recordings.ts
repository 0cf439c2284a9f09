import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeAudio, inspectAudio } from "../../shared/audio";

/** Chunks have an odd length, so that none ends where a parser would like. */
export const sourceOf = (bytes) => ({
  size: bytes.length,
  async *read(offset = 0, length = bytes.length - offset) {
    const part = bytes.subarray(offset, offset + length);
    for (let start = 0; start < part.length; start += 4099) yield part.subarray(start, start + 4099);
  },
});

/** Two seconds made with ffmpeg and titled "Marguerite": 300 Hz on the left, and 700 Hz or the same on the right. */
export const fixture = (name) => readFileSync(join(__dirname, "fixtures", name));

export const inspect = (bytes) => inspectAudio(sourceOf(bytes));
export const recordingOf = async (bytes) => ({ source: sourceOf(bytes), info: await inspect(bytes) });
export const bytesOf = async (stream) => {
  const chunks = [];
  for await (const chunk of stream) chunks.push(chunk);
  return Buffer.concat(chunks);
};

export async function channelsOf(bytes) {
  const channels = [];
  for await (const { channelData } of decodeAudio(sourceOf(bytes))) {
    channelData.forEach((samples, channel) => (channels[channel] ??= []).push(Array.from(samples)));
  }
  return channels.map((parts) => parts.flat());
}

export const tone = (hertz, { seconds = 1, rate = 8000, level = 0.4 } = {}) =>
  Array.from({ length: seconds * rate }, (_, frame) => level * Math.sin((2 * Math.PI * hertz * frame) / rate));

/** The amplitude of one frequency in the sound. */
export function levelAt(samples, hertz, rate) {
  const along = (wave) =>
    samples.reduce((sum, sample, frame) => sum + sample * wave((2 * Math.PI * hertz * frame) / rate), 0);
  return (2 * Math.hypot(along(Math.sin), along(Math.cos))) / samples.length;
}

export function chunk(id, body, length = body.length) {
  const head = Buffer.alloc(8, id);
  head.writeUInt32LE(length, 4);
  return Buffer.concat([head, body, Buffer.alloc(body.length % 2)]);
}

export function wav(channels, options = {}) {
  const { rate = 8000, bits = 16, tag = 1, extensible, declared, before = [], after = [] } = options;
  const width = bits / 8;
  const sound = Buffer.alloc(channels.length * channels[0].length * width);
  channels.forEach((samples, channel) =>
    samples.forEach((sample, frame) => {
      const at = (frame * channels.length + channel) * width;
      if (tag === 3) sound[bits === 32 ? "writeFloatLE" : "writeDoubleLE"](sample, at);
      else if (bits === 8) sound[at] = 128 + Math.round(sample * 127);
      else sound.writeIntLE(Math.round(sample * (2 ** (bits - 1) - 1)), at, width);
    }),
  );
  const format = Buffer.alloc(extensible ? 40 : 16);
  format.writeUInt16LE(extensible ? 0xfffe : tag, 0);
  format.writeUInt16LE(channels.length, 2);
  format.writeUInt32LE(rate, 4);
  format.writeUInt32LE(rate * channels.length * width, 8);
  format.writeUInt16LE(channels.length * width, 12);
  format.writeUInt16LE(bits, 14);
  if (extensible) format.writeUInt16LE(tag, 24);
  const chunks = [chunk("fmt ", format), ...before, chunk("data", sound, declared), ...after];
  return chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks]));
}

/** Puts an ID3 tag in front that holds `picture`. */
export function withCoverArt(bytes, picture) {
  const length = [21, 14, 7, 0].map((shift) => (picture.length >> shift) & 0x7f);
  return Buffer.concat([Buffer.from("ID3\x03\0\0"), Buffer.from(length), picture, bytes]);
}
