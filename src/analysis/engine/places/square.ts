import type { Bounds, Position } from '../filter.ts';

export const METRES_PER_DEGREE = 111_320;

/** Edges fall on hundred-thousandths of a degree, about a metre, so that they are short in a URL. */
const STEPS_PER_DEGREE = 1e5;

function snap(degrees: number, steps = 0): number {
  return (Math.round(degrees * STEPS_PER_DEGREE) + steps) / STEPS_PER_DEGREE;
}

/** How much shorter a degree of longitude is than at the equator. Never 0, even at a pole. */
export function shrinkage(latitude: number): number {
  return Math.max(Math.cos((latitude * Math.PI) / 180), 0.01);
}

export function squareAround({ longitude, latitude }: Position, metres: number): Bounds {
  const height = metres / METRES_PER_DEGREE;
  const width = height / shrinkage(latitude);
  return {
    west: Math.max(snap(longitude - width), -180),
    south: Math.max(snap(latitude - height), -90),
    east: Math.min(snap(longitude + width), 180),
    north: Math.min(snap(latitude + height), 90),
  };
}

export function overlaps(a: Bounds, b: Bounds): boolean {
  return a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
}

/** The parts of an area that lie to the west, east, south and north of another. */
export function partsOutside(area: Bounds, other: Bounds): Bounds[] {
  return [
    { ...area, east: snap(other.west, -1) },
    { ...area, west: snap(other.east, 1) },
    { ...area, north: snap(other.south, -1) },
    { ...area, south: snap(other.north, 1) },
  ].filter(({ west, south, east, north }) => west <= east && south <= north);
}
