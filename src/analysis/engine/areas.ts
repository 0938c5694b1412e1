import type { Bounds } from './filter.ts';

/** Rings of longitude and latitude pairs, as in GeoJSON. Each polygon's later rings are its holes. */
export type Polygons = number[][][][];

export interface Area {
  /** What a filter calls it. It stays the same when the area is renamed. */
  id: string;
  name: string;
  polygons: Polygons;
}

/** Districts or corridors that belong together. In a filter, its own id stands for none of them. */
export interface AreaSet {
  id: string;
  name: string;
  areas: Area[];
}

export const AREA_LIMITS = {
  /** Of a boundary file, once it is unpacked. */
  bytes: 30 * 2 ** 20,
  /** These two are for one set. */
  areas: 2000,
  points: 500_000,
  nameLength: 200,
} as const;

export const TOO_MANY_AREAS = `A set is limited to ${AREA_LIMITS.areas.toLocaleString('en')} areas`;

export const countPoints = (areas: readonly { polygons: Polygons }[]) =>
  areas.flatMap(({ polygons }) => polygons.flat()).reduce((sum, ring) => sum + ring.length, 0);

export function boundsOfAreas(areas: readonly { polygons: Polygons }[]): Bounds | undefined {
  const bounds = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const [x = 0, y = 0] of areas.flatMap(({ polygons }) => polygons.flat(2))) {
    bounds.west = Math.min(bounds.west, x);
    bounds.east = Math.max(bounds.east, x);
    bounds.south = Math.min(bounds.south, y);
    bounds.north = Math.max(bounds.north, y);
  }
  return bounds.west <= bounds.east ? bounds : undefined;
}
