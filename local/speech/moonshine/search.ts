import { type Session, type Tensor, run } from "../onnx-runtime";
import { CHOICES, LAYERS, OUTPUTS } from "./graph";

export interface Sessions {
  encoder: Session;
  decoder: Session;
}

export interface Token {
  id: number;
  probability: number;
  /** For each timing head in turn, its share of attention on each frame of the sound. */
  attention: Float32Array;
}

interface Reading {
  tokens: Token[];
  score: number;
  /** Its row in the cache of the last step. */
  row: number;
}

const [START, END] = [1, 2];
/** Readings that are followed at once. One that falls this far behind the best, in log probability, is given up. */
const BEAM = { width: 2, depth: 3 };
const HEADS = { count: 8, size: 36 };

const cacheOf = (side: string): string[] =>
  LAYERS.flatMap((layer) => [`${layer}.${side}.key`, `${layer}.${side}.value`]);
const [OF_TEXT, OF_SOUND] = [cacheOf("decoder"), cacheOf("encoder")];
const NO_CACHE: Tensor = { data: new Float32Array(1), shape: [1, HEADS.count, 0, HEADS.size] };

/** The likeliest tokens for some sound, by beam search, with the one that ends them unless `mostTokens` came first. */
export function search({ encoder, decoder }: Sessions, sound: Float32Array, mostTokens: number): Token[] {
  const input = { input_values: { data: sound, shape: [1, sound.length] } };
  const [encoded = NO_CACHE] = run(encoder, input, ["last_hidden_state"]);
  const inputs: Record<string, Tensor> = { encoder_hidden_states: encoded };
  for (const name of [...OF_TEXT, ...OF_SOUND]) inputs[`past_key_values.${name}`] = NO_CACHE;

  let open: Reading[] = [{ tokens: [], score: 0, row: 0 }];
  let best: Reading | undefined;
  for (let step = 0; step < mostTokens && open.length; step++) {
    const last = BigInt64Array.from(open, ({ tokens }) => BigInt(tokens.at(-1)?.id ?? START));
    inputs.input_ids = { data: last, shape: [open.length, 1] };
    inputs.use_cache_branch = { data: Uint8Array.of(Number(step > 0)), shape: [1] };
    // The sound's cache is made by the first step, and its one row serves every reading.
    const changed = step ? OF_TEXT : [...OF_TEXT, ...OF_SOUND];
    const outputs = run(decoder, inputs, [...OUTPUTS, ...changed.map((name) => `present.${name}`)]);

    const leading = continued(open, outputs);
    for (const reading of leading) if (hasEnded(reading) && reading.score > (best?.score ?? -Infinity)) best = reading;
    const scoreToBeat = best?.score ?? -Infinity;
    open = leading.filter((reading) => !hasEnded(reading) && reading.score > scoreToBeat);
    outputs.slice(OUTPUTS.length).forEach((cache, index) => {
      inputs[`past_key_values.${changed[index] ?? ""}`] = index < OF_TEXT.length ? rowsOf(cache, open) : cache;
    });
  }
  return (best ?? open[0])?.tokens ?? [];
}

const hasEnded = ({ tokens }: Reading): boolean => tokens.at(-1)?.id === END;

/** The best readings that are one token longer. */
function continued(open: Reading[], [choices, odds, heard]: Tensor<Float32Array>[]): Reading[] {
  const longer = open.flatMap(({ tokens, score }, row) =>
    Array.from(rowOf(choices, row)).flatMap((id, rank): Reading[] => {
      // Every token costs, so a search that may end where it likes leaves speech out.
      if (id === END && rank > 0) return [];
      const logProbability = odds?.data[row * CHOICES + rank] ?? -Infinity;
      const token = { id, probability: Math.exp(logProbability), attention: rowOf(heard, row) };
      return [{ tokens: [...tokens, token], score: score + logProbability, row }];
    }),
  );
  const leading = longer.sort((a, b) => b.score - a.score).slice(0, BEAM.width);
  return leading.filter(({ score }) => score >= (leading[0]?.score ?? 0) - BEAM.depth);
}

function rowOf(tensor: Tensor<Float32Array> | undefined, row: number): Float32Array {
  const { data = new Float32Array(), shape: [rows = 1] = [] } = tensor ?? {};
  return data.subarray((row * data.length) / rows, ((row + 1) * data.length) / rows);
}

function rowsOf(cache: Tensor<Float32Array>, readings: Reading[]): Tensor {
  const [rows = 1, ...rest] = cache.shape;
  if (readings.length === rows && readings.every(({ row }, index) => row === index)) return cache;
  const size = cache.data.length / rows;
  const data = new Float32Array(size * readings.length);
  readings.forEach(({ row }, index) => data.set(rowOf(cache, row), index * size));
  return { data, shape: [readings.length, ...rest] };
}
