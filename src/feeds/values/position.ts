import { readNumber } from './number.ts';
import { isPlaceholder } from './text.ts';
import { readWkb } from './wkb.ts';

type Pair = [longitude: unknown, latitude: unknown];

const NUMBER = String.raw`([+-]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[+-]?\d+)?)`;
const WKT_POINT = new RegExp(String.raw`point\s*z?\s*\(\s*${NUMBER}\s+${NUMBER}`, 'i');
/** A list in JSON, or a vector in R. */
const BRACKETED = new RegExp(String.raw`(?:\[|^c\()\s*${NUMBER}\s*,\s*${NUMBER}`, 'i');
/** Open-data portals put an address before the pair. */
const BARE = new RegExp(String.raw`(?:^|\()\s*${NUMBER}[\s,;]+${NUMBER}\s*\)?$`, 'i');
const LONGITUDE = 'x|lon|lng|long|longitude?';
const LATITUDE = 'y|lat|latitude?';
const asKey = (names: string) => new RegExp(`^_?(?:${names})$`, 'i');
const inText = (names: string) =>
  new RegExp(String.raw`\b(?:${names})['"]?\s*[:=][\s'"]*${NUMBER}`, 'i');
export const LONGITUDE_KEY = asKey(LONGITUDE);
export const LATITUDE_KEY = asKey(LATITUDE);
const NAMED_LONGITUDE = inText(LONGITUDE);
const NAMED_LATITUDE = inText(LATITUDE);
const LONGEST_POINT = 200;

function pairInText(text: string): Pair {
  if (text.length > LONGEST_POINT) return [NaN, NaN];
  const longitudeFirst = WKT_POINT.exec(text) ?? BRACKETED.exec(text);
  if (longitudeFirst) return [longitudeFirst[1], longitudeFirst[2]];
  const binary = readWkb(text)?.flat();
  if (binary?.length === 1) return binary[0]!;
  // Two bare numbers are latitude first, in GeoRSS as on web maps.
  const bare = BARE.exec(text);
  if (bare) return [bare[2], bare[1]];
  return [NAMED_LONGITUDE.exec(text)?.[1] ?? NaN, NAMED_LATITUDE.exec(text)?.[1] ?? NaN];
}

function pairIn(point: unknown): Pair {
  if (typeof point === 'string') {
    const text = point.trim();
    return isPlaceholder(text) ? [undefined, undefined] : pairInText(text);
  }
  if (Array.isArray(point)) return [point[0], point[1]];
  if (typeof point !== 'object' || point === null) return [NaN, NaN];
  const named = point as Record<string, unknown>;
  if (named.x !== undefined) return [named.x, named.y];
  if (named.coordinates !== undefined) return pairIn(named.coordinates);
  const valueUnder = (name: RegExp) => Object.entries(named).find(([key]) => name.test(key))?.[1];
  return [valueUnder(LONGITUDE_KEY) ?? NaN, valueUnder(LATITUDE_KEY) ?? NaN];
}

/** A point in any form, as a longitude and a latitude. One that cannot be read is `NaN`. */
export function readPoint(point: unknown): [longitude: number, latitude: number] | undefined {
  const [x, y] = pairIn(point);
  const longitude = readNumber(x ?? undefined);
  const latitude = readNumber(y ?? undefined);
  if (longitude === undefined && latitude === undefined) return undefined;
  return [longitude ?? NaN, latitude ?? NaN];
}

export const isOnEarth = (longitude: number, latitude: number) =>
  Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;

/** Whether well-known text or binary, or the `type` of a GeoJSON geometry, is that of a line. */
export const isLine = (text: unknown) =>
  typeof text === 'string' &&
  (/^(srid=\d+;)?(multi)?linestring/i.test(text) || (readWkb(text)?.[0]?.length ?? 0) > 1);
