import type { ByteSource } from "../call/byte-source";
import { CallError } from "../call/errors";

/** A short stretch of sound: samples from -1 to 1, in an array of the same length for each channel. */
export interface Block {
  sampleRate: number;
  channelData: Float32Array[];
}

/** What a decoder notices on its way. */
export interface Condition {
  /** The file promises more sound than it holds. */
  cutShort?: true;
  /** Some of the sound could not be decoded. */
  damaged?: true;
  /** Only the first of several sound tracks is decoded. */
  moreTracks?: true;
  /** One of two legs ends well before the other. */
  unevenLegs?: true;
  /** It decodes here, but is not a plain file of its format. */
  irregular?: true;
}

/** A file whose own clock strays further than this from its samples is timed differently by different decoders. */
export const MAX_DRIFT_SECONDS = 0.05;

/** Yields an empty block for a file with a header and no samples, and nothing for one that ends in its header. */
export type Decoder = (source: ByteSource, condition: Condition) => AsyncIterable<Block>;

export const framesIn = (block: Block): number => block.channelData[0]?.length ?? 0;

export const emptyBlock = (sampleRate: number, channels: number): Block => ({
  sampleRate,
  channelData: Array.from({ length: channels }, () => new Float32Array()),
});

export const unreadable = (cause: string): CallError =>
  new CallError("unreadable-audio", `${cause} Export or copy the recording again, as PCM or mu-law WAV if you can.`);

export const cutInHeader = (): CallError => unreadable("The recording is cut off inside its header, before any sound.");

/** Integers reach one step further down than up. Both ends map to full scale, as in the WAV decoder. */
export const fromInteger = (value: number, fullScale: number): number =>
  value / (value < 0 ? fullScale : fullScale - 1);

export const sliceBlock = ({ sampleRate, channelData }: Block, start: number, end?: number): Block => ({
  sampleRate,
  channelData: channelData.map((samples) => samples.subarray(start, end)),
});
