import { setImmediate } from "node:timers/promises";
import { UndirectedGraph } from "graphology";
import louvain from "graphology-communities-louvain";
import { Group, type Point, type SampledCall } from "./group";
import { inTurns } from "./in-turns";
import { highestPlaces, strongest, type Vector, VectorIndex } from "./vectors";

/** Two calls this similar say the same thing. */
const SAME_WORDS = 0.9;
/** Calls that are less similar share nothing but grammar. */
const UNRELATED = 0.08;
/** What several callers say word for word can be a topic by itself, so one shared word does not tie it to another. */
const STOCK_PHRASE = { calls: 3, unrelated: 0.22 };
const MOST_NEIGHBOURS = 20;
/** A call's weaker terms hardly change who its neighbours are, and they are the common ones that cost the time. */
const TERMS_TO_COMPARE = 40;
/** Groups that resemble each other more than this are one topic. */
export const ALIKE = 0.52;
const MOST_PASSES = 8;
const CANDIDATE_GROUPS = 4;

export async function pointsOf(calls: SampledCall[], vectorOf: (call: SampledCall) => Vector): Promise<Point[]> {
  const points: Point[] = [];
  const index = new VectorIndex();
  await inTurns(calls, (call) => {
    const vector = vectorOf(call);
    if (vector.size === 0) return;
    const brief = strongest(vector, TERMS_TO_COMPARE);
    const [twin = -1] = highestPlaces(index.products(brief), 1, SAME_WORDS);
    if (points[twin]?.calls.push(call)) return;
    points.push({ vector, calls: [call] });
    index.add(brief);
  });
  return points;
}

/** The same calls give the same topics. */
function seededRandom(): () => number {
  let state = 1;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/**
 * Communities are found too small on purpose, as joining them has a sound test and splitting has none.
 * That test needs some tens of points.
 */
const resolutionFor = (points: number): number => Math.max(1, Math.min(2, points / 35), points / 250);

/** Louvain communities of the graph that links each point to its nearest neighbours. */
async function communitiesOf(points: Point[]): Promise<Group[]> {
  const graph = new UndirectedGraph<object, { weight?: number }>();
  for (const place of points.keys()) graph.addNode(place);

  const vectors = points.map(({ vector }) => strongest(vector, TERMS_TO_COMPARE));
  const index = new VectorIndex(vectors);
  const neighbours = Math.min(MOST_NEIGHBOURS, Math.ceil(Math.sqrt(points.length)));
  const isStock = (place: number): boolean => (points[place]?.calls.length ?? 0) >= STOCK_PHRASE.calls;
  await inTurns(vectors, (vector, place) => {
    const similarities = index.products(vector).fill(0, place, place + 1);
    for (const other of highestPlaces(similarities, neighbours, UNRELATED)) {
      const similarity = similarities[other] ?? 0;
      if (similarity < STOCK_PHRASE.unrelated && (isStock(place) || isStock(other))) continue;
      graph.updateEdge(place, other, ({ weight = 0 }) => ({ weight: weight + similarity }));
    }
  });

  const resolution = resolutionFor(points.length);
  const communities = louvain(graph, { resolution, rng: seededRandom() });
  const groups = new Map<number | undefined, Group>();
  await inTurns(points, (point, place) => {
    const group = groups.get(communities[place]) ?? new Group();
    groups.set(communities[place], group);
    group.add(point);
  });
  return [...groups.values()];
}

/** Joins the two groups that are most alike, until no two are. */
async function joinAlike(groups: Group[]): Promise<Group[]> {
  const left = new Set<Group>();
  let pairs: { a: Group; b: Group; resemblance: number }[] = [];
  async function enter(a: Group): Promise<void> {
    const found = [...left].map((b) => ({ a, b, resemblance: a.resemblance(b) }));
    pairs.push(...found.filter(({ resemblance }) => resemblance > ALIKE));
    left.add(a);
    await setImmediate();
  }

  for (const group of groups) await enter(group);
  while (pairs.length) {
    const { a, b } = pairs.reduce((best, pair) => (pair.resemblance > best.resemblance ? pair : best));
    left.delete(a);
    left.delete(b);
    pairs = pairs.filter((pair) => left.has(pair.a) && left.has(pair.b));
    await enter(new Group([...a.points, ...b.points]));
  }
  return [...left];
}

/** Spherical k-means by Hartigan's method: moves each of `points` to the group whose sum it lengthens most. */
export async function settle(groups: Group[], points: Point[]): Promise<void> {
  const homes = new Map(groups.flatMap((group) => [...group.points].map((point) => [point, group] as const)));
  for (let pass = 0, moved = Infinity; pass < MOST_PASSES && moved > points.length / 200; pass++) {
    moved = 0;
    const index = new VectorIndex(groups.map(({ sum }) => strongest(sum, 200)));
    await inTurns(points, (point) => {
      const home = homes.get(point);
      const near = highestPlaces(index.products(point.vector), CANDIDATE_GROUPS, UNRELATED);
      const choices = [...(home ? [home] : []), ...near.flatMap((place) => groups[place] ?? [])];
      const gains = choices.map((group) => group.fit(point).gain);
      const best = choices[gains.indexOf(Math.max(...gains))];
      if (!best || best === home) return;
      home?.remove(point);
      best.add(point);
      homes.set(point, best);
      moved++;
    });
  }
}

/** Groups of at least `fewestCalls` calls, as many as the points bear out, the largest first. */
export async function cluster(points: Point[], fewestCalls: number): Promise<Group[]> {
  const isEnough = (group: Group): boolean => group.calls.length >= fewestCalls;
  let groups = await communitiesOf(points);
  for (let round = 0; round < 2; round++) {
    groups = await joinAlike(groups.filter(isEnough));
    await settle(groups, points);
  }
  return groups.filter(isEnough).sort((a, b) => b.calls.length - a.calls.length);
}
