import { addTo, dot, type Vector } from "./vectors";

export interface SampledCall {
  id: string;
  gist: string;
}

/** One way of putting something, with the calls that put it so. A stock phrase counts once, however often it is used. */
export interface Point {
  vector: Vector;
  calls: SampledCall[];
}

/** A group that is one wording over and over does not show how alike a topic's calls are, so the usual figure stands in. */
const COHESION = { ofOneWording: 0.75, usual: 0.33 };

const yardstick = ({ cohesion }: Group): number => (cohesion > COHESION.ofOneWording ? COHESION.usual : cohesion);

/** Points that may be a topic, with their sum kept up to date. */
export class Group {
  readonly points = new Set<Point>();
  readonly sum: Vector = new Map();
  /** The square of the sum's length. */
  private square = 0;

  constructor(points: Iterable<Point> = []) {
    for (const point of points) this.add(point);
  }

  add(point: Point): void {
    this.square += 2 * dot(point.vector, this.sum) + 1;
    addTo(this.sum, point.vector);
    this.points.add(point);
  }

  remove(point: Point): void {
    if (!this.points.delete(point)) return;
    addTo(this.sum, point.vector, -1);
    this.square = Math.max(0, this.square - 2 * dot(point.vector, this.sum) - 1);
  }

  get calls(): SampledCall[] {
    return [...this.points].flatMap(({ calls }) => calls);
  }

  /** The mean similarity of two of its points. */
  get cohesion(): number {
    const { size } = this.points;
    return size < 2 ? 1 : Math.max(1e-6, (this.square - size) / (size * (size - 1)));
  }

  /** The cosine between a point and the group's other points, and how much longer their sum is with it. */
  fit(point: Point): { cosine: number; gain: number } {
    const isMember = this.points.has(point);
    const product = dot(point.vector, this.sum) - Number(isMember);
    const square = isMember ? this.square - 2 * product - 1 : this.square;
    if (square < 1e-6) return { cosine: Number(isMember), gain: Number(isMember) };
    return { cosine: product / Math.sqrt(square), gain: Math.sqrt(square + 2 * product + 1) - Math.sqrt(square) };
  }

  /**
   * How alike calls of two groups are, against how alike they are within each: near 1 for halves of one topic.
   * It does not change with the number of calls or their length, so one threshold serves any contact centre.
   */
  resemblance(other: Group): number {
    const pairs = this.points.size * other.points.size;
    return pairs && dot(this.sum, other.sum) / pairs / Math.sqrt(yardstick(this) * yardstick(other));
  }

  /** Its points, the most typical first. */
  ranked(): Point[] {
    const fits = [...this.points].map((point) => ({ point, fit: dot(point.vector, this.sum) }));
    return fits.sort((a, b) => b.fit - a.fit).map(({ point }) => point);
  }
}
