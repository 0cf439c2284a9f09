import { type Block, framesIn } from "./decoder";

const WINDOW_SECONDS = 0.25;
/** -66 dBFS: just above an idle A-law line. */
const AUDIBLE_POWER = 2.5e-7;
/** The share of a channel's energy that another must explain: over the whole call, and in every window that matters. */
const SAME_OVERALL = 0.9;
const SAME_IN_WINDOW = 0.5;
/** A window 30 dB below a channel's loudest is noise, which may differ between two copies of one sound. */
const NOISE_SHARE = 1e-3;

/** What is known of two channels, or of a channel and itself. */
interface Pair {
  /** The sum of their samples' products, in the current window. */
  product: number;
  /** The sum of the windows' covariances. */
  total: number;
  /** The power of the loudest window in which they differ. */
  loudestDifference: number;
}

interface Channel {
  sum: number;
  /** Of the last window. */
  power: number;
  loudest: number;
  /** With each earlier channel, and last with itself. */
  pairs: Pair[];
}

/** Finds the channels that are silent or repeat another, in constant memory. */
export class VoiceChannelMeter {
  private readonly channels: Channel[];
  private readonly windowFrames: number;
  private filled = 0;

  constructor({ sampleRate, channelData }: Block) {
    this.windowFrames = Math.round(sampleRate * WINDOW_SECONDS);
    this.channels = channelData.map((_, index) => ({
      sum: 0,
      power: 0,
      loudest: 0,
      pairs: Array.from({ length: index + 1 }, () => ({ product: 0, total: 0, loudestDifference: 0 })),
    }));
  }

  add(block: Block): void {
    for (let start = 0; start < framesIn(block);) {
      const end = Math.min(framesIn(block), start + this.windowFrames - this.filled);
      const parts = block.channelData.map((samples) => samples.subarray(start, end));
      parts.forEach((samples, index) => {
        const channel = at(this.channels, index);
        channel.sum += sumOf(samples);
        channel.pairs.forEach((pair, other) => (pair.product += dotProduct(samples, at(parts, other))));
      });
      this.filled += end - start;
      if (this.filled === this.windowFrames) this.closeWindow();
      start = end;
    }
  }

  finish(): number[] {
    if (this.filled) this.closeWindow();
    const voices: number[] = [];
    this.channels.forEach(({ loudest }, index) => {
      if (loudest > AUDIBLE_POWER && !voices.some((earlier) => this.repeats(index, earlier))) voices.push(index);
    });
    return voices;
  }

  private closeWindow(): void {
    this.channels.forEach((channel, index) => {
      // Taking out the means keeps a constant offset from passing for sound.
      const covariances = channel.pairs.map(
        ({ product }, other) =>
          (product - (channel.sum * at(this.channels, other).sum) / this.filled) / this.windowFrames,
      );
      channel.power = at(covariances, index);
      channel.loudest = Math.max(channel.loudest, channel.power);
      channel.pairs.forEach((pair, other) => {
        const covariance = at(covariances, other);
        const differs = covariance ** 2 <= SAME_IN_WINDOW * channel.power * at(this.channels, other).power;
        if (differs) pair.loudestDifference = Math.max(pair.loudestDifference, channel.power);
        pair.total += covariance;
        pair.product = 0;
      });
    });
    for (const channel of this.channels) channel.sum = 0;
    this.filled = 0;
  }

  /** Windows count too, because hold music on both channels can outweigh the one sentence that only one has. */
  private repeats(index: number, earlier: number): boolean {
    const { pairs, loudest } = at(this.channels, index);
    const energy = (channel: number): number => at(at(this.channels, channel).pairs, channel).total;
    const { total, loudestDifference } = at(pairs, earlier);
    return (
      total ** 2 >= SAME_OVERALL * energy(index) * energy(earlier) &&
      loudestDifference <= Math.max(AUDIBLE_POWER, loudest * NOISE_SHARE)
    );
  }
}

const at = <T>(items: T[], index: number): T => items[index] as T;

function sumOf(samples: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < samples.length; index++) sum += samples[index] ?? 0;
  return sum;
}

function dotProduct(left: Float32Array, right: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < left.length; index++) sum += (left[index] ?? 0) * (right[index] ?? 0);
  return sum;
}
