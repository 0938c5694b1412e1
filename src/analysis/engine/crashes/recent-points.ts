import { metresBetween } from '../../../feeds/values/line.ts';

interface Point {
  x: number;
  y: number;
  time: number;
}

const MOST_IN_LEAF = 16;
/** The nearest point of a box is worked out as on a plane, which can be a hair too far. */
const MARGIN = 1.0001;

interface Box {
  west: number;
  east: number;
  south: number;
  north: number;
  newest: number;
  points: Point[];
  halves: Box[];
}

function boxOf(points: Point[]): Box {
  const box = {
    west: Infinity,
    east: -Infinity,
    south: Infinity,
    north: -Infinity,
    newest: -Infinity,
  };
  for (const { x, y, time } of points) {
    box.west = Math.min(box.west, x);
    box.east = Math.max(box.east, x);
    box.south = Math.min(box.south, y);
    box.north = Math.max(box.north, y);
    box.newest = Math.max(box.newest, time);
  }
  const [width, height] = [box.east - box.west, box.north - box.south];
  if (width + height === 0)
    return { ...box, points: [{ ...points[0]!, time: box.newest }], halves: [] };
  if (points.length <= MOST_IN_LEAF) return { ...box, points, halves: [] };
  points.sort(width > height ? (a, b) => a.x - b.x : (a, b) => a.y - b.y);
  const middle = points.length >> 1;
  return { ...box, points: [], halves: [points.slice(0, middle), points.slice(middle)].map(boxOf) };
}

/** Points with times, in trees of boxes. A search skips each box that is too far or too old. */
export class RecentPoints {
  /** Two trees of one size are made into one, so there are few, and each is balanced. */
  readonly #trees: { all: Point[]; box: Box }[] = [];
  #loose: Point[] = [];

  add(x: number, y: number, time: number): void {
    if (this.#loose.push({ x, y, time }) < MOST_IN_LEAF) return;
    let all = this.#loose;
    this.#loose = [];
    while (this.#trees.at(-1)?.all.length === all.length) all = all.concat(this.#trees.pop()!.all);
    this.#trees.push({ all, box: boxOf(all) });
  }

  hasWithin(x: number, y: number, metres: number, since: number): boolean {
    const isNear = (point: Point) =>
      point.time >= since && metresBetween(x, y, point.x, point.y) <= metres;
    const search = ({ west, east, south, north, newest, points, halves }: Box): boolean => {
      const nearestX = Math.min(Math.max(x + 360 * Math.round((west - x) / 360), west), east);
      const nearestY = Math.min(Math.max(y, south), north);
      if (newest < since || metresBetween(x, y, nearestX, nearestY) > metres * MARGIN) return false;
      return points.some(isNear) || halves.some(search);
    };
    return this.#loose.some(isNear) || this.#trees.some(({ box }) => search(box));
  }
}
