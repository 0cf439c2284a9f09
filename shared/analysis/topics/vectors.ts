import type { Term, Wording } from "./terms";

/** A weight for each of some terms. */
export type Vector = Map<Term, number>;

/** For each term that is worth knowing: its rarity, and what it counts for when the agent says it. */
export type Weights = Map<Term, [rarity: number, fromAgent: number]>;

/** Below 1, so that the words which a whole topic shares are not drowned by those of two or three calls. */
const RARITY_POWER = 0.7;
const AGENT_WEIGHT = 0.7;
/** Of that, what is left to a term that no customer uses. */
const SCRIPT_SHARE = 0.25;

/**
 * Agents name the matter more evenly than customers do, but they also repeat scripts, which would sort calls by agent.
 * So an agent's word counts as far as customers use it too.
 */
export function weigh(wordings: Wording[], fewestCalls: number): Weights {
  const counts = new Map<Term, { calls: number; customers: number; agents: number }>();
  for (const wording of wordings) {
    for (const [term, { customer, agent }] of wording) {
      let count = counts.get(term);
      if (!count) counts.set(term, (count = { calls: 0, customers: 0, agents: 0 }));
      count.calls++;
      if (customer) count.customers++;
      if (agent) count.agents++;
    }
  }

  const weights: Weights = new Map();
  for (const [term, { calls, customers, agents }] of counts) {
    if (calls < fewestCalls) continue;
    const echoed = agents ? Math.min(1, SCRIPT_SHARE + (2 * customers) / agents) : 1;
    weights.set(term, [Math.log((wordings.length + 1) / calls) ** RARITY_POWER, AGENT_WEIGHT * echoed]);
  }
  return weights;
}

export function dot(a: Vector, b: Vector): number {
  if (a.size > b.size) return dot(b, a);
  let total = 0;
  for (const [term, weight] of a) total += weight * (b.get(term) ?? 0);
  return total;
}

export function addTo(total: Vector, vector: Vector, times = 1): void {
  for (const [term, weight] of vector) total.set(term, (total.get(term) ?? 0) + times * weight);
}

export function sumOf(vectors: Iterable<Vector>): Vector {
  const total: Vector = new Map();
  for (const vector of vectors) addTo(total, vector);
  return total;
}

function normalise(vector: Vector): Vector {
  let squares = 0;
  for (const weight of vector.values()) squares += weight * weight;
  const length = Math.sqrt(squares);
  for (const [term, weight] of vector) vector.set(term, weight / length);
  return vector;
}

/** The direction of a vector's weightiest terms, at length 1. */
export const strongest = (vector: Vector, count: number): Vector =>
  normalise(new Map([...vector].sort((a, b) => b[1] - a[1]).slice(0, count)));

/** TF-IDF at length 1. Empty for a call that has no known term. */
export function vectorOf(wording: Wording, weights: Weights): Vector {
  const vector: Vector = new Map();
  for (const [term, { prominence, customer, agent }] of wording) {
    const known = weights.get(term);
    if (!known) continue;
    const count = customer + agent * known[1];
    vector.set(term, prominence * known[0] * (count < 1 ? count : 1 + Math.log(count)));
  }
  return normalise(vector);
}

/** Multiplies a vector with many others at once, touching only the terms that they share. */
export class VectorIndex {
  private readonly postings = new Map<Term, { places: number[]; weights: number[] }>();
  private size = 0;

  constructor(vectors: Vector[] = []) {
    for (const vector of vectors) this.add(vector);
  }

  add(vector: Vector): void {
    for (const [term, weight] of vector) {
      let posting = this.postings.get(term);
      if (!posting) this.postings.set(term, (posting = { places: [], weights: [] }));
      posting.places.push(this.size);
      posting.weights.push(weight);
    }
    this.size++;
  }

  /** The dot product with each vector, in the order that they were added. */
  products(vector: Vector): Float64Array {
    const products = new Float64Array(this.size);
    for (const [term, weight] of vector) {
      const posting = this.postings.get(term);
      if (!posting) continue;
      const { places, weights } = posting;
      for (let at = 0; at < places.length; at++) {
        const place = places[at] ?? 0;
        products[place] = (products[place] ?? 0) + weight * (weights[at] ?? 0);
      }
    }
    return products;
  }
}

/** The places of the `count` highest values that reach `least`, highest first. */
export function highestPlaces(values: Float64Array, count: number, least: number): number[] {
  const places: number[] = [];
  let bar = least;
  for (let place = 0; place < values.length; place++) {
    const value = values[place] ?? 0;
    if (value <= bar) continue;
    const above = places.findLastIndex((other) => (values[other] ?? 0) >= value);
    places.splice(above + 1, 0, place);
    if (places.length > count) places.pop();
    if (places.length === count) bar = values[places.at(-1) ?? 0] ?? least;
  }
  return places;
}
