import { type Block, type Condition, framesIn, unreadable } from "./decoder";
import { downsample } from "./downsample";

/** A recorder stops its legs within a moment of each other. */
const MOST_UNEVEN_SECONDS = 2;

/** Reads a leg's first block for its rate, and gives all its blocks still. */
async function peek(leg: AsyncIterator<Block>): Promise<{ sampleRate: number; blocks: AsyncIterable<Block> }> {
  const first = await leg.next();
  if (first.done || first.value.channelData.length !== 1) throw unreadable("Each leg of a call must have one channel.");
  async function* blocks(): AsyncGenerator<Block> {
    for (let next = first; !next.done; next = await leg.next()) yield next.value;
  }
  return { sampleRate: first.value.sampleRate, blocks: blocks() };
}

/** Hands out a leg's samples in stretches of any length. */
function tap(blocks: AsyncIterable<Block>) {
  const iterator = blocks[Symbol.asyncIterator]();
  let ready: Float32Array = new Float32Array();
  return {
    /** How many samples can be taken now. Infinite once the leg has ended, as silence follows. */
    async available(): Promise<number> {
      while (!ready.length) {
        const next = await iterator.next();
        if (next.done) return Infinity;
        ready = next.value.channelData[0] ?? ready;
      }
      return ready.length;
    },
    take(frames: number): Float32Array {
      const taken = ready.length ? ready.subarray(0, frames) : new Float32Array(frames);
      ready = ready.subarray(frames);
      return taken;
    },
  };
}

/** Two mono recordings as the channels of one, from their starts, at the lower of their rates. */
export async function* joinLegs(streams: AsyncIterable<Block>[], condition: Condition): AsyncGenerator<Block> {
  const iterators = streams.map((leg) => leg[Symbol.asyncIterator]());
  try {
    const legs = [];
    for (const iterator of iterators) legs.push(await peek(iterator));
    const sampleRate = Math.min(...legs.map((leg) => leg.sampleRate));
    const taps = legs.map((leg) => tap(leg.sampleRate > sampleRate ? downsample(leg.blocks, sampleRate) : leg.blocks));

    yield { sampleRate, channelData: taps.map((each) => each.take(0)) };
    for (let padded = 0; ;) {
      const available = [];
      for (const each of taps) available.push(await each.available());
      const frames = Math.min(...available);
      if (frames === Infinity) return;
      const block = { sampleRate, channelData: taps.map((each) => each.take(frames)) };
      if (available.includes(Infinity)) padded += framesIn(block);
      if (padded > MOST_UNEVEN_SECONDS * sampleRate) condition.unevenLegs = true;
      yield block;
    }
  } finally {
    for (const iterator of iterators) await iterator.return?.();
  }
}
