import type { Clean } from '../fields/field.ts';
import { isObject } from '../raw-columns.ts';
import { isOnEarth, readPoint } from './position.ts';
import { isPlaceholder } from './text.ts';
import { readWkb } from './wkb.ts';

/** The straight pieces of a line, each as the longitude and latitude of its start and of its end. */
export type Line = number[];

export const NUMBERS_IN_PIECE = 4;

const EARTH_RADIUS_METRES = 6_371_008.8;
const RADIANS_IN_DEGREE = Math.PI / 180;
const NUMBER = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/gi;

/** The great-circle distance between two positions. */
export function metresBetween(x1: number, y1: number, x2: number, y2: number): number {
  const northward = Math.sin(((y2 - y1) * RADIANS_IN_DEGREE) / 2);
  const eastward = Math.sin(((x2 - x1) * RADIANS_IN_DEGREE) / 2);
  const narrowing = Math.cos(y1 * RADIANS_IN_DEGREE) * Math.cos(y2 * RADIANS_IN_DEGREE);
  const haversine = northward ** 2 + narrowing * eastward ** 2;
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(Math.min(haversine, 1)));
}

export function lengthOf(line: Line): number {
  let metres = 0;
  for (let at = 0; at < line.length; at += NUMBERS_IN_PIECE) {
    metres += metresBetween(line[at]!, line[at + 1]!, line[at + 2]!, line[at + 3]!);
  }
  return metres;
}

/** A line as Waze, GeoJSON, GeoRSS, ArcGIS or PostGIS writes it. One point alone is none. */
export const cleanLine: Clean<Line> = (value, origin) => {
  if (typeof value === 'string' && isPlaceholder(value.trim())) return undefined;
  const line: Line = [];
  if (partsOf(value)?.every((points) => addPieces(points, line))) {
    return line.length > 0 ? line : undefined;
  }
  origin.notice('unreadable-value', 'line');
  return undefined;
};

/** A list of points for each unbroken part of the line. */
export function partsOf(value: unknown): unknown[][] | undefined {
  if (typeof value === 'string') return partsInText(value.trim());
  if (isObject(value)) return partsOf(value.coordinates ?? value.paths);
  if (!Array.isArray(value)) return undefined;
  const [first] = value as unknown[];
  const hasParts = Array.isArray(first) && Array.isArray(first[0]);
  return hasParts ? value.filter((part): part is unknown[] => Array.isArray(part)) : [value];
}

function partsInText(text: string): unknown[][] | undefined {
  const numbersIn = (part: string) => part.match(NUMBER)?.map(Number) ?? [];
  if (/linestring/i.test(text) && !text.startsWith('{')) {
    return text.match(/\([^()]*\)/g)?.map((part) => part.split(',').map(numbersIn));
  }
  if (/^[[{]/.test(text)) {
    try {
      // Python writes text in single quotes, and pairs in round brackets.
      const json = text.replaceAll("'", '"').replaceAll('(', '[').replaceAll(')', ']');
      return partsOf(JSON.parse(json));
    } catch {
      return undefined;
    }
  }
  const binary = readWkb(text);
  if (binary) return binary;
  // Bare numbers are latitude first, as in GeoRSS.
  const numbers = /^[\d\s,.+-]+$/.test(text) ? numbersIn(text) : [];
  if (numbers.length === 0 || numbers.length % 2 === 1) return undefined;
  return [numbers.flatMap((latitude, at) => (at % 2 === 0 ? [[numbers[at + 1], latitude]] : []))];
}

/** @returns Whether every point was a position in degrees. */
function addPieces(points: unknown[], line: Line): boolean {
  let [lastX, lastY] = [NaN, NaN];
  for (const point of points) {
    const [x, y] = readPoint(point) ?? [NaN, NaN];
    if (!isOnEarth(x, y)) return false;
    if (!Number.isNaN(lastX) && (x !== lastX || y !== lastY)) line.push(lastX, lastY, x, y);
    lastX = x;
    lastY = y;
  }
  return true;
}
