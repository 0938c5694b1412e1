import type { Bounds } from '../../../analysis/engine/filter.ts';

/** Five decimals are about a metre, and keep a URL short. */
const round = (degrees: number) => Number(degrees.toFixed(5));

const wrap = (longitude: number) => longitude - 360 * Math.round(longitude / 360);

/** A map's view as an area. The map repeats to east and west, so its longitudes can be anything. */
export function boundsOfView({ west, south, east, north }: Bounds): Bounds {
  const isWorldWide = east - west >= 359.99;
  return {
    west: isWorldWide ? -180 : round(wrap(west)),
    south: round(Math.max(south, -90)),
    east: isWorldWide ? 180 : round(-wrap(-east)),
    north: round(Math.min(north, 90)),
  };
}

/** The other way: an area across the date line runs on past 180. */
export function unwrapped(area: Bounds): Bounds {
  return area.west > area.east ? { ...area, east: area.east + 360 } : area;
}

export function areSameBounds(a: Bounds, b: Bounds | undefined): boolean {
  return a.west === b?.west && a.south === b.south && a.east === b.east && a.north === b.north;
}
