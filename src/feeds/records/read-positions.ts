import { CODE, hasValues, isValue, type RawColumn } from '../raw-columns.ts';
import { readNumber } from '../values/number.ts';
import { isOnEarth, LATITUDE_KEY, LONGITUDE_KEY, readPoint } from '../values/position.ts';
import type { Slots } from './slots.ts';
import type { ValueReader, ValueSource } from './value-reader.ts';

/** Degrees, both `NaN` where the position is missing. */
export interface Positions {
  readonly longitude: Float64Array;
  readonly latitude: Float64Array;
}

/** While positions are read, `NaN` is a missing coordinate, and this is an unreadable one. */
const UNREADABLE = Infinity;

function cleanCoordinate(value: unknown): number | undefined {
  const number = readNumber(value);
  return Number.isNaN(number) ? UNREADABLE : number;
}

function cleanPoint(value: unknown): number[] | undefined {
  return readPoint(value)?.map((degrees) => (Number.isNaN(degrees) ? UNREADABLE : degrees));
}

/** Positions from a column for each coordinate, or failing that from one that holds both. */
export function readPositions(
  reader: ValueReader,
  slots: Slots,
  rows: Uint32Array,
): Positions | undefined {
  const candidates = slots.take('position').map((source) => readPoints(reader, source, rows));
  const [longitude, latitude] = [slots.take('longitude'), slots.take('latitude')];
  if (longitude.length + latitude.length > 0) {
    candidates.unshift(readPairs(reader, longitude, latitude, rows));
  }
  if (candidates.length > 0)
    reader.notices.add('impossible-position', keepFirstOnEarth(candidates));
  return candidates[0];
}

/** Leaves the result in the first candidate, and counts the rows that had only impossible ones. */
function keepFirstOnEarth(candidates: Positions[]): number {
  const { longitude, latitude } = candidates[0]!;
  let impossible = 0;
  for (let index = 0; index < longitude.length; index++) {
    if (isOnEarth(longitude[index]!, latitude[index]!)) continue;
    const pairs = candidates.map(
      (each) => [each.longitude[index]!, each.latitude[index]!] as const,
    );
    const found = pairs.find((pair) => isOnEarth(...pair));
    if (!found && !pairs.flat().every(Number.isNaN)) impossible++;
    [longitude[index], latitude[index]] = found ?? [NaN, NaN];
  }
  return impossible;
}

function readPairs(
  reader: ValueReader,
  longitude: readonly ValueSource[],
  latitude: readonly ValueSource[],
  rows: Uint32Array,
): Positions {
  return {
    longitude: readCoordinates(reader, longitude, rows),
    latitude: readCoordinates(reader, latitude, rows),
  };
}

function readCoordinates(reader: ValueReader, sources: readonly ValueSource[], rows: Uint32Array) {
  const degrees = new Float64Array(rows.length).fill(NaN);
  const others: number[] = [];
  const first = sources[0]?.column;
  // Nearly all are held in place as numbers, which need no cleaning.
  for (let index = 0; first && index < rows.length; index++) {
    const row = rows[index]!;
    if (first.codes[row] === CODE.number) degrees[index] = first.numbers[row]!;
    else others.push(index);
  }
  const otherRows = new Uint32Array(others).map((index) => rows[index]!);
  const { codes, values } = reader.read(sources, otherRows, cleanCoordinate);
  others.forEach((index, place) => (degrees[index] = values[codes[place]!] ?? NaN));
  return degrees;
}

/** An object's coordinates are read from its own columns, which spares putting it together. */
function readPoints(reader: ValueReader, { slot, column }: ValueSource, rows: Uint32Array) {
  const childNamed = (name: RegExp) => column.children.find(({ key }) => name.test(key));
  const asSource = (child: RawColumn) => [{ slot, column: child }];
  const allObjectsHave = (child?: RawColumn): child is RawColumn =>
    child !== undefined &&
    (hasValues(child, rows) ||
      rows.every((row) => isValue(child.codes[row]!) || !isValue(column.codes[row]!)));

  const [x, y, list] = [LONGITUDE_KEY, LATITUDE_KEY, /^coordinates$/].map(childNamed);
  if (y && allObjectsHave(x)) return readPairs(reader, asSource(x), asSource(y), rows);
  const source = asSource(!x && allObjectsHave(list) ? list : column);
  const { codes, values } = reader.read(source, rows, cleanPoint);
  const longitude = new Float64Array(rows.length);
  const latitude = new Float64Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const point = values[codes[index]!];
    longitude[index] = point ? point[0]! : NaN;
    latitude[index] = point ? point[1]! : NaN;
  }
  return { longitude, latitude };
}
