import type { Bounds } from '../filter.ts';

const WORLD_PIXELS = 512;
/** Enough for a very large screen. A view that asks for more gets larger pixels. */
const MOST_PIXELS = 4096;
/** The projection cannot show the poles. */
const FURTHEST_LATITUDE = 85.05;

export const onMap = (latitude: number) =>
  Math.min(Math.max(latitude, -FURTHEST_LATITUDE), FURTHEST_LATITUDE);

/** How far down the web map a latitude lies, in degrees of longitude from the equator. */
export const southing = (latitude: number) =>
  (-180 / Math.PI) * Math.asinh(Math.tan((onMap(latitude) * Math.PI) / 180));

/** A view in pixels from its top left corner. Across the date line, its east runs on past 180. */
export interface Screen {
  bounds: Bounds;
  width: number;
  height: number;
  /** The `southing` of its top. */
  top: number;
  pixelsPerDegree: number;
}

export function screenOf({ bounds: area, zoom }: MapView): Screen {
  const east = area.west > area.east ? area.east + 360 : area.east;
  const bounds = { west: area.west, south: onMap(area.south), east, north: onMap(area.north) };
  const top = southing(bounds.north);
  const [across, down] = [east - bounds.west, southing(bounds.south) - top];
  const pixelsPerDegree = Math.min(
    (WORLD_PIXELS * 2 ** zoom) / 360,
    MOST_PIXELS / Math.max(across, down),
  );
  const pixels = (degrees: number) => Math.max(Math.ceil(degrees * pixelsPerDegree), 1);
  return { bounds, width: pixels(across), height: pixels(down), top, pixelsPerDegree };
}

export interface MapView {
  bounds: Bounds;
  /** At zoom `z` the world is `512 × 2^z` pixels wide. */
  zoom: number;
}
