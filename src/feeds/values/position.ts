import type { Findings } from '../records/findings.ts';
import { readNumber } from './number.ts';
import { isLacking } from './text.ts';

type Pair = [longitude: unknown, latitude: unknown];

const NUMBER = String.raw`([+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)`;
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
const [LONGITUDE_KEY, NAMED_LONGITUDE] = [asKey(LONGITUDE), inText(LONGITUDE)];
const [LATITUDE_KEY, NAMED_LATITUDE] = [asKey(LATITUDE), inText(LATITUDE)];
/** Well-known binary in hexadecimal, as PostGIS exports a point, with or without its SRID. */
const WKB_POINT = /^(?:\\x)?01010000(?:00|20[\da-f]{8})([\da-f]{16})([\da-f]{16})$/i;
const LONGEST_POINT = 200;

function littleEndianDouble(hex: string): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(`0x${hex}`));
  return view.getFloat64(0, true);
}

function pairInText(text: string): Pair {
  if (text.length > LONGEST_POINT) return [NaN, NaN];
  const longitudeFirst = WKT_POINT.exec(text) ?? BRACKETED.exec(text);
  if (longitudeFirst) return [longitudeFirst[1], longitudeFirst[2]];
  const binary = WKB_POINT.exec(text);
  if (binary) return [littleEndianDouble(binary[1]!), littleEndianDouble(binary[2]!)];
  // Two bare numbers are latitude first, in GeoRSS as on web maps.
  const bare = BARE.exec(text);
  if (bare) return [bare[2], bare[1]];
  return [NAMED_LONGITUDE.exec(text)?.[1] ?? NaN, NAMED_LATITUDE.exec(text)?.[1] ?? NaN];
}

function pairIn(point: unknown): Pair {
  if (typeof point === 'string') {
    const text = point.trim();
    return isLacking(text) ? [undefined, undefined] : pairInText(text);
  }
  if (Array.isArray(point)) return [point[0], point[1]];
  if (typeof point !== 'object' || point === null) return [NaN, NaN];
  const named = point as Record<string, unknown>;
  if (named.x !== undefined) return [named.x, named.y];
  if (named.coordinates !== undefined) return pairIn(named.coordinates);
  const valueUnder = (name: RegExp) => Object.entries(named).find(([key]) => name.test(key))?.[1];
  return [valueUnder(LONGITUDE_KEY) ?? NaN, valueUnder(LATITUDE_KEY) ?? NaN];
}

/** Whether a geometry is a line, as GeoJSON or as well-known text. */
export function isLine(geometry: unknown): boolean {
  const kind =
    typeof geometry === 'object' && geometry && 'type' in geometry ? geometry.type : geometry;
  return typeof kind === 'string' && /^(multi)?linestring/i.test(kind);
}

/** Reads positions into its two fields, which spares an object for each alert. */
export class PositionReader {
  latitude: number | undefined;
  longitude: number | undefined;
  readonly #findings: Findings;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** From a column for each coordinate, or failing that from one that holds both. */
  read(latitude: unknown, longitude: unknown, point: unknown): void {
    this.latitude = this.longitude = undefined;
    const fromColumns = this.#accept(longitude, latitude);
    if (fromColumns === 'accepted') return;
    const fromPoint = point === undefined ? 'lacking' : this.#accept(...pairIn(point));
    if (fromPoint === 'impossible' || (fromPoint === 'lacking' && fromColumns === 'impossible')) {
      this.#findings.add('impossible-position');
    }
  }

  #accept(x: unknown, y: unknown): 'accepted' | 'lacking' | 'impossible' {
    const longitude = readNumber(x ?? undefined);
    const latitude = readNumber(y ?? undefined);
    if (longitude === undefined && latitude === undefined) return 'lacking';
    if (!(Math.abs(longitude ?? NaN) <= 180 && Math.abs(latitude ?? NaN) <= 90))
      return 'impossible';
    this.longitude = longitude;
    this.latitude = latitude;
    return 'accepted';
  }
}
