import type { AudioSource, ByteSource } from "../../call/byte-source";
import { readBytes } from "../byte-reader";
import { type Decoder, cutInHeader } from "../decoder";
import { ffmpegDecoder } from "./ffmpeg";
import { decodeFlac } from "./flac";
import { headerlessFormat } from "./headerless";
import { decodeMp3 } from "./mp3";
import { findMpegFrames, id3Length, mpegFrameAt } from "./mpeg-frames";
import { decodeOgg } from "./ogg";
import { decodeWav } from "./wav";
import { decodeWebm } from "./webm";

interface Format {
  name: string;
  /** Matches the file's first bytes, read as Latin-1. */
  signature: RegExp | ((head: Buffer) => boolean);
  decode: Decoder;
}

const HEAD_BYTES = 16 * 1024;

const throughFfmpeg = (name: string, demuxer: string, label: string, signature: RegExp): Format => ({
  name,
  signature,
  decode: ffmpegDecoder(demuxer, label),
});

const MP3: Format = {
  name: "mp3",
  // A recording taken from a stream starts in the middle of a frame.
  signature: (head) =>
    findMpegFrames(head, 2) === 0 ||
    findMpegFrames(head, 5) !== undefined ||
    ((mpegFrameAt(head, 0)?.bytes ?? 0) >= head.length - 3 && head[0] === 0xff),
  decode: decodeMp3,
};

/* eslint-disable no-control-regex -- Signatures are bytes. Those that no text holds keep a chat from passing for sound. */
const FORMATS: Format[] = [
  { name: "wav", signature: /^(RIFF|RF64|BW64)(.{4}WAVE|.{0,7}$)/s, decode: decodeWav },
  { name: "flac", signature: /^fLaC([\0\x80]|$)/, decode: decodeFlac },
  { name: "ogg", signature: /^OggS(\0|$)/, decode: decodeOgg },
  { name: "webm", signature: /^\x1aE\xdf\xa3/, decode: decodeWebm },
  throughFfmpeg("mp4", "mov", "M4A or MP4", /^\0.{3}(ftyp(?!hei|avi[fs]|mif1)|moov|mdat|wide)/s),
  throughFfmpeg("wma", "asf", "WMA", /^0&\xb2u\x8ef\xcf\x11/),
  throughFfmpeg("amr", "amr", "AMR", /^#!AMR(-WB)?\n/),
  throughFfmpeg("aac", "aac", "AAC", /^\xff[\xf0\xf1\xf8\xf9]/),
  throughFfmpeg("aiff", "aiff", "AIFF", /^FORM.{4}AIF[FC]/s),
  throughFfmpeg("au", "au", "AU", /^\.snd\0/),
  throughFfmpeg("caf", "caf", "CAF", /^caff\0/),
  throughFfmpeg("avi", "avi", "AVI", /^RIFF.{4}AVI /s),
  throughFfmpeg("wav", "wav", "Big-endian WAV", /^RIFX.{4}WAVE/s),
  throughFfmpeg("w64", "w64", "Wave64", /^riff\.\x91\xcf\x11/),
  throughFfmpeg("sphere", "nistsphere", "NIST SPHERE", /^NIST_1A\n/),
  { name: "gsm", signature: isRawGsm, decode: ffmpegDecoder("gsm", "GSM") },
  MP3,
];
/* eslint-enable no-control-regex */

/** Raw GSM has no header, but each 33-byte frame starts with the same four bits. */
function isRawGsm(head: Buffer): boolean {
  const frames = Math.floor(head.length / 33);
  const starts = Array.from({ length: frames }, (_, frame) => head.readUInt8(frame * 33) >> 4);
  return frames >= 10 && starts.every((bits) => bits === 0xd);
}

/** Bare samples can look like any frame's header, but not like these. */
const UNMISTAKABLE = /^(RIFF.{4}WAVE|fLaC|OggS|\.snd)/s;

/** The format of a file, told by its content where that can tell, and the file without the ID3 tags in front of it. */
export async function identify(
  source: AudioSource,
): Promise<{ format: Pick<Format, "name" | "decode">; body: ByteSource } | undefined> {
  let start = 0;
  let head = await readBytes(source, 0, HEAD_BYTES);
  const headerless = headerlessFormat(source.name);
  if (headerless && head.length && !UNMISTAKABLE.test(head.toString("latin1", 0, 12))) {
    return { format: headerless, body: source };
  }
  while (id3Length(head)) {
    start += id3Length(head);
    if (start >= source.size) throw cutInHeader();
    head = await readBytes(source, start, HEAD_BYTES);
  }

  const text = head.toString("latin1", 0, 16);
  const found = FORMATS.find(({ signature }) => (signature instanceof RegExp ? signature.test(text) : signature(head)));
  const format = found ?? (start ? MP3 : undefined);
  const size = source.size - start;
  const body: ByteSource = { size, read: (offset = 0, length = size - offset) => source.read(start + offset, length) };
  return format && { format, body };
}
