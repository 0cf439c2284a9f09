// FLAC's frames, as RFC 9639 defines them. npm's FLAC decoders either depend on LGPL code or guess at sample widths.
import { fromInteger } from "../decoder";
import { BitReader } from "./bit-reader";
import { crc } from "./crc";

export interface FlacLayout {
  channels: number;
  bits: number;
}

const crc8 = crc(8, 0x07);
const crc16 = crc(16, 0x8005);

const STEREO = { leftSide: 8, sideRight: 9, midSide: 10 };
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function expect(isValid: boolean): void {
  if (!isValid) throw new RangeError("The frame is not valid.");
}

/** The frame at the start of `bytes`, or undefined if no whole and undamaged one is there. */
export function readFlacFrame(
  bytes: Buffer,
  layout: FlacLayout,
): { length: number; channelData: Float32Array[] } | undefined {
  try {
    const reader = new BitReader(bytes);
    const { frames, assignment } = readHeader(reader);
    expect(crc8(bytes.subarray(0, reader.bytesRead)) === 0);
    expect(assignment <= STEREO.midSide && layout.channels === (assignment < STEREO.leftSide ? assignment + 1 : 2));

    const sideChannel = assignment < STEREO.leftSide ? undefined : assignment === STEREO.sideRight ? 0 : 1;
    const channels = Array.from({ length: layout.channels }, (_, channel) =>
      readSubframe(reader, frames, layout.bits + (channel === sideChannel ? 1 : 0)),
    );
    const length = reader.bytesRead + 2;
    expect(length <= bytes.length && crc16(bytes.subarray(0, length)) === 0);

    const [first, second] = channels;
    if (first && second && sideChannel !== undefined) restoreStereo(first, second, assignment);
    return { length, channelData: channels.map((samples) => scaled(samples, layout.bits)) };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function readHeader(reader: BitReader): { frames: number; assignment: number } {
  expect(reader.unsigned(16) >> 1 === 0x7ffc);
  const sizeCode = reader.unsigned(4);
  const rateCode = reader.unsigned(4);
  const assignment = reader.unsigned(4);
  reader.unsigned(4);
  // The frame's number is coded like a UTF-8 character.
  const leadingOnes = Math.clz32(~(reader.unsigned(8) << 24));
  reader.unsigned(8 * Math.max(0, leadingOnes - 1));

  let frames = sizeCode === 1 ? 192 : (sizeCode < 6 ? 144 : 1) * 2 ** sizeCode;
  if (sizeCode === 6 || sizeCode === 7) frames = reader.unsigned(sizeCode === 6 ? 8 : 16) + 1;
  if (rateCode >= 12) reader.unsigned(rateCode === 12 ? 8 : 16);
  reader.unsigned(8);
  return { frames, assignment };
}

/** Doubles hold every sum exactly, even those of 32-bit sound. */
function readSubframe(reader: BitReader, frames: number, fullBits: number): Float64Array {
  const type = reader.unsigned(7);
  const wastedBits = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const bits = fullBits - wastedBits;
  const fixedPredictor = FIXED_PREDICTORS[type - 8];
  const samples = new Float64Array(frames);
  const readPlain = (count: number): void => {
    for (let index = 0; index < count; index++) samples[index] = reader.signed(bits);
  };

  if (type === 0) samples.fill(reader.signed(bits));
  else if (type === 1) readPlain(frames);
  else if (fixedPredictor) {
    readPlain(fixedPredictor.length);
    readResidual(reader, samples, fixedPredictor.length);
    addPrediction(samples, fixedPredictor, 0);
  } else {
    expect(type >= 32 && type < 64);
    const order = type - 31;
    readPlain(order);
    const precision = reader.unsigned(4) + 1;
    const shift = reader.signed(5);
    const predictor = Array.from({ length: order }, () => reader.signed(precision));
    readResidual(reader, samples, order);
    addPrediction(samples, predictor, shift);
  }
  return wastedBits ? samples.map((sample) => sample * 2 ** wastedBits) : samples;
}

function readResidual(reader: BitReader, samples: Float64Array, order: number): void {
  const parameterBits = 4 + reader.unsigned(2);
  const partitionFrames = samples.length / 2 ** reader.unsigned(4);
  expect(parameterBits <= 5 && Number.isInteger(partitionFrames) && partitionFrames >= order);
  for (let index = order, end = partitionFrames; end <= samples.length; end += partitionFrames) {
    const parameter = reader.unsigned(parameterBits);
    if (parameter === 2 ** parameterBits - 1) {
      for (const bits = reader.unsigned(5); index < end; index++) samples[index] = reader.signed(bits);
    }
    for (; index < end; index++) {
      const folded = (reader.unary() << parameter) | reader.unsigned(parameter);
      samples[index] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function addPrediction(samples: Float64Array, predictor: number[], shift: number): void {
  const scale = 2 ** -shift;
  for (let index = predictor.length; index < samples.length; index++) {
    let sum = 0;
    for (let back = 0; back < predictor.length; back++)
      sum += (predictor[back] ?? 0) * (samples[index - back - 1] ?? 0);
    samples[index] = (samples[index] ?? 0) + Math.floor(sum * scale);
  }
}

function restoreStereo(first: Float64Array, second: Float64Array, assignment: number): void {
  for (let index = 0; index < first.length; index++) {
    const a = first[index] ?? 0;
    const b = second[index] ?? 0;
    const left = assignment === STEREO.leftSide ? a : a + (assignment === STEREO.sideRight ? b : Math.ceil(b / 2));
    first[index] = left;
    if (assignment !== STEREO.sideRight) second[index] = left - b;
  }
}

function scaled(samples: Float64Array, bits: number): Float32Array {
  const fullScale = 2 ** (bits - 1);
  const sound = new Float32Array(samples.length);
  for (let index = 0; index < samples.length; index++) sound[index] = fromInteger(samples[index] ?? 0, fullScale);
  return sound;
}
