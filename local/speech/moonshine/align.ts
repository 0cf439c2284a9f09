import type { Range } from "../loudness";
import { TIMING_HEADS } from "./graph";
import type { Token } from "./search";

/** A token and when it is spoken, in seconds from the start of the sound. */
export interface PlacedToken extends Token, Range {
  /** The moment in that range to which the model listened most. */
  peak: number;
  /** The share of its attention that lies in or near the range. A token that was made up, or misplaced, has little. */
  focus: number;
}

const FRAME_SECONDS = 384 / 16_000;
const NEAR_FRAMES = 4;

/** Shares the frames of the sound out among its tokens, in order, by where the model listened as it wrote each. */
export function align(tokens: Token[]): PlacedToken[] {
  const attention = tokens.map((token) => token.attention);
  const frames = (attention[0]?.length ?? 0) / TIMING_HEADS.length;
  const starts = warp(claims(attention, frames), frames);
  return tokens.map((token, at) => {
    const [from, to] = [starts[at] ?? 0, starts[at + 1] ?? frames];
    const shareOf = (frame: number): number =>
      TIMING_HEADS.reduce((sum, _, head) => sum + (token.attention[head * frames + frame] ?? 0), 0) /
      TIMING_HEADS.length;
    let [peak, focus] = [from, 0];
    for (let frame = Math.max(0, from - NEAR_FRAMES); frame < Math.min(frames, to + NEAR_FRAMES); frame++) {
      focus += shareOf(frame);
      if (from <= frame && frame < to && shareOf(frame) > shareOf(peak)) peak = frame;
    }
    return {
      ...token,
      start: from * FRAME_SECONDS,
      end: to * FRAME_SECONDS,
      peak: (peak + 0.5) * FRAME_SECONDS,
      focus,
    };
  });
}

/** How strongly each token claims each frame: by how much more than other tokens it attends to it, over all heads. */
function claims(attention: Float32Array[], frames: number): Float32Array[] {
  const claimed = attention.map(() => new Float32Array(frames));
  for (let cell = 0; cell < TIMING_HEADS.length * frames; cell++) {
    let [sum, squares] = [0, 0];
    for (const heads of attention) {
      sum += heads[cell] ?? 0;
      squares += (heads[cell] ?? 0) ** 2;
    }
    const mean = sum / attention.length;
    const deviation = Math.sqrt(Math.max(squares / attention.length - mean ** 2, 1e-20));
    const frame = cell % frames;
    claimed.forEach((own, token) => {
      own[frame] = (own[frame] ?? 0) + ((attention[token]?.[cell] ?? 0) - mean) / deviation;
    });
  }
  return claimed;
}

/** The first frame of each token on the path, forwards in both, that meets the most claims. */
function warp(claimed: Float32Array[], frames: number): number[] {
  const totals = new Float64Array(claimed.length).fill(-Infinity).fill(0, 0, 1);
  const begins = claimed.map(() => new Uint8Array(frames));
  for (let frame = 1; frame < frames; frame++) {
    for (let token = claimed.length - 1; token >= 0; token--) {
      const [stay, advance] = [totals[token] ?? -Infinity, token ? (totals[token - 1] ?? -Infinity) : -Infinity];
      if (advance > stay) begins[token]?.fill(1, frame, frame + 1);
      totals[token] = Math.max(stay, advance) + (claimed[token]?.[frame] ?? 0);
    }
  }
  const starts = claimed.map(() => 0);
  for (let frame = frames - 1, token = claimed.length - 1; frame > 0 && token > 0; frame--) {
    if (begins[token]?.[frame]) starts[token--] = frame;
  }
  return starts;
}
