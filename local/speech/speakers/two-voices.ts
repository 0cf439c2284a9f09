import { COEFFICIENTS, type Voiceprint, dot } from "./voiceprint";

export interface TwoVoices {
  /** For each print, from about -1 for the one voice to about 1 for the other. */
  leanings: number[];
  /** How far apart the two groups of prints lie, in their own standard deviations. */
  separation: number;
  /** The same, in the standard deviations of one voice's frames. */
  distance: number;
}

interface Point {
  place: number[];
  weight: number;
}

/** Frames beyond about this many add little: one voice also changes from one utterance to the next. */
const ENOUGH_FRAMES = 150;
const SEEDS = 12;
const ROUNDS = 8;
/** A noise that is like neither voice would outweigh all the speech. */
const MOST_LEANING = 3;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const minus = (left: number[], right: number[]): number[] => left.map((value, at) => value - (right[at] ?? 0));
const squared = (vector: number[]): number => dot(vector, vector);

export const weightOf = ({ frames }: Voiceprint): number => frames / (frames + ENOUGH_FRAMES);

/** The best split of prints between two voices, if there is one that gives each at least two prints. */
export function twoVoices(prints: Voiceprint[], scatter: Float64Array): TwoVoices | undefined {
  const frames = sum(prints.map((print) => print.frames));
  const whiten = whitener(scatter.map((cell) => cell / frames));
  const points = prints.map((print) => ({ place: whiten(print.mean), weight: weightOf(print) }));
  const middle = centreOf(points).place;
  const [best] = points
    .toSorted((a, b) => b.weight - a.weight)
    .slice(0, SEEDS)
    .map(({ place }) => settled(points, middle, minus(place, middle)))
    .filter(({ groups }) => groups.every(({ length }) => length >= 2))
    .sort((a, b) => a.spread - b.spread);
  if (!best) return undefined;

  const [one, other] = best.groups.map(centreOf) as [Point, Point];
  const second = new Set(best.groups[1]);
  // A print is judged against the rest of its group. With itself in it, any few prints fall neatly into two.
  const gap = squared(minus(one.place, other.place));
  const remoteness = (point: Point, centre: Point, isMember: boolean): number =>
    squared(minus(point.place, centre.place)) * (isMember ? centre.weight / (centre.weight - point.weight) : 1) ** 2;
  const leaningOf = (point: Point): number => {
    const lead = remoteness(point, one, !second.has(point)) - remoteness(point, other, second.has(point));
    return Math.max(-MOST_LEANING, Math.min(MOST_LEANING, lead / gap));
  };

  const onLine = best.groups.map((group) => group.map((point) => ({ ...point, place: [leaningOf(point)] })));
  const [low = 0, high = 0] = onLine.flatMap((group) => centreOf(group).place);
  const deviation = Math.sqrt(sum(onLine.map(spreadOf)) / (one.weight + other.weight));
  return {
    leanings: points.map(leaningOf),
    separation: (high - low) / deviation,
    distance: Math.sqrt((gap * (high - low)) / 2),
  };
}

/** Two-means, starting from the points on either side of a plane. */
function settled(points: Point[], through: number[], normal: number[]): { groups: Point[][]; spread: number } {
  let groups: [Point[], Point[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const level = dot(through, normal);
    groups = [[], []];
    for (const point of points) groups[dot(point.place, normal) > level ? 1 : 0].push(point);
    const [one, other] = [centreOf(groups[0]).place, centreOf(groups[1]).place];
    normal = minus(other, one);
    through = one.map((value, at) => value + (normal[at] ?? 0) / 2);
  }
  return { groups, spread: sum(groups.map(spreadOf)) };
}

function centreOf(points: Point[]): Point {
  const weight = sum(points.map((point) => point.weight));
  const meanAt = (at: number): number =>
    points.reduce((total, point) => total + (point.place[at] ?? 0) * point.weight, 0) / weight;
  return { place: points[0]?.place.map((_, at) => meanAt(at)) ?? [], weight };
}

function spreadOf(points: Point[]): number {
  const centre = centreOf(points).place;
  return sum(points.map(({ place, weight }) => weight * squared(minus(place, centre))));
}

/** Maps cepstra to where one voice varies equally in every direction, by the Cholesky factor of its scatter. */
function whitener(scatter: Float64Array): (cepstrum: Float32Array) => number[] {
  const factor: number[][] = [];
  const solve = (values: ArrayLike<number>): number[] =>
    factor.reduce((solved, row, at) => [...solved, ((values[at] ?? 0) - dot(solved, row)) / (row[at] ?? 1)], []);
  for (let at = 0; at < COEFFICIENTS; at++) {
    const row = solve(scatter.subarray(at * COEFFICIENTS));
    const rest = (scatter[at * COEFFICIENTS + at] ?? 0) - squared(row);
    factor.push([...row, Math.sqrt(Math.max(rest, 1e-6))]);
  }
  return solve;
}
