import { STREETS, type Point, type Street } from './streets.ts';

const METRES_PER_DEGREE = 111_195;
/** A degree of longitude is this much of a degree of latitude, at the city's latitude. */
const NARROWING = Math.cos((32.08 * Math.PI) / 180);
const METRES_BETWEEN_POINTS = 220;

/** One direction of a street. */
export interface Road {
  street: Street;
  points: Point[];
  /** The members that every alert and jam on it has, as JSON. */
  json: string;
}

const metresEast = (from: Point, to: Point) => (to[0] - from[0]) * NARROWING * METRES_PER_DEGREE;
const metresNorth = (from: Point, to: Point) => (to[1] - from[1]) * METRES_PER_DEGREE;

export const metresBetween = (from: Point, to: Point) =>
  Math.sqrt(metresEast(from, to) ** 2 + metresNorth(from, to) ** 2);

export const pointJson = ([x, y]: Point) =>
  `{"x":${Math.round(x * 1e5) / 1e5},"y":${Math.round(y * 1e5) / 1e5}}`;

/** The point with this index, or the nearer end. */
export function pointAt(points: Point[], index: number): Point {
  const point = points[Math.max(0, Math.min(points.length - 1, index))];
  if (!point) throw new RangeError('A road needs points.');
  return point;
}

/** A Catmull-Rom spline, which passes through every point of the sketch. */
function curveThrough(sketch: Point[]): Point[] {
  const curve = sketch.slice(1).flatMap((to, index) => {
    const [before, from, after] = [
      pointAt(sketch, index - 1),
      pointAt(sketch, index),
      pointAt(sketch, index + 2),
    ];
    const along = (axis: 0 | 1, t: number) => {
      const [a, b, c, d] = [before[axis], from[axis], to[axis], after[axis]];
      return b + (t / 2) * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    };
    const length = Math.max(1, Math.round(metresBetween(from, to) / METRES_BETWEEN_POINTS));
    return Array.from({ length }, (_, step): Point => [
      along(0, step / length),
      along(1, step / length),
    ]);
  });
  return [...curve, ...sketch.slice(-1)];
}

/** Both directions of every street. */
export function buildRoads(): Road[] {
  return STREETS.flatMap((street) => {
    const { name, city, roadType, sketch } = street;
    // Waze writes FIPS codes, in which Israel is IS.
    const json = JSON.stringify({ country: 'IS', city, street: name, roadType }).slice(1, -1);
    const points = curveThrough(sketch);
    return [points, points.toReversed()].map((points) => ({ street, points, json }));
  });
}

export function roadNamed(roads: Road[], name: string): Road {
  const road = roads.find(({ street }) => street.name === name);
  if (!road) throw new RangeError(`The sample has no ${name}.`);
  return road;
}

/** The index of the road's point that is nearest to another road. */
export function junction({ points }: Road, other: Road): number {
  const distances = points.map((point) =>
    other.points.reduce((least, each) => Math.min(least, metresBetween(point, each)), Infinity),
  );
  return distances.indexOf(Math.min(...distances));
}

/** The place at a fractional index of the road's points, and the heading of traffic there. */
export function placeOn({ points }: Road, position: number): { point: Point; heading: number } {
  const index = Math.min(Math.floor(position), points.length - 2);
  const [from, to] = [pointAt(points, index), pointAt(points, index + 1)];
  const between = (axis: 0 | 1) => from[axis] + (to[axis] - from[axis]) * (position - index);
  const degrees = (Math.atan2(metresEast(from, to), metresNorth(from, to)) * 180) / Math.PI;
  return { point: [between(0), between(1)], heading: Math.round(degrees + 360) % 360 };
}

/** The `line` and `length` members of a jam between two of the road's points, as JSON. */
export function stretch({ points }: Road, tail: number, head: number) {
  const line = points.slice(tail, head + 1);
  const length = line.reduce((sum, to, at) => sum + metresBetween(pointAt(line, at - 1), to), 0);
  const metres = Math.round(length);
  return { metres, json: `"length":${metres},"line":[${line.map(pointJson).join()}]` };
}
