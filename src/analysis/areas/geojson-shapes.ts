import { isObject } from '../../feeds/raw-columns.ts';
import { readNumber } from '../../feeds/values/number.ts';
import { isOnEarth } from '../../feeds/values/position.ts';
import { foldName } from '../../feeds/values/text.ts';
import type { Polygons } from '../engine/areas.ts';
import { nameProperties, type Boundaries, type Shape } from './name-areas.ts';

/** A boundary file that cannot be used. The message is fit to show. */
export class BoundaryError extends Error {
  override name = 'BoundaryError';
}

const GEOJSON_KEYS = ['features', 'geometry', 'geometries', 'coordinates'];

/** Six decimals are about ten centimetres. */
const rounded = (degrees: number) => Math.round(degrees * 1e6) / 1e6;
const shown = (value: unknown) => JSON.stringify(value).slice(0, 60);

/** Tools and people change the case of GeoJSON's keys. */
const withPlainKeys = (object: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [foldName(key), value]));

/** Adds the polygons of GeoJSON. Each feature is added, counted as skipped, or refused. */
export function addShapes(content: unknown, to: Boundaries): void {
  const members = isObject(content) ? withPlainKeys(content) : { features: content };
  if (members.arcs) throw new BoundaryError('This is TopoJSON. Save it as GeoJSON.');
  // An archive may hold other JSON beside the boundaries.
  const isGeoJson = GEOJSON_KEYS.some((key) => key in members);
  if (isGeoJson) addFeatures(members, to);
}

function addFeatures(members: Record<string, unknown>, to: Boundaries): void {
  if (!Array.isArray(members.features)) {
    addFeature(members, to);
    return;
  }
  for (const feature of members.features)
    addFeatures(isObject(feature) ? withPlainKeys(feature) : {}, to);
}

/** A feature is known by its geometry, whatever its `type` says. A geometry may also stand alone. */
function addFeature(feature: Record<string, unknown>, to: Boundaries): void {
  const { geometry = feature, properties: given } = feature;
  const properties = textsOf(given);
  try {
    const polygons = polygonsOf(geometry);
    if (polygons.length > 0) to.shapes.push({ properties, polygons });
    else to.skipped++;
  } catch (error) {
    if (!(error instanceof BoundaryError)) throw error;
    const [key] = nameProperties([{ properties, polygons: [] }]);
    const name = key === undefined ? '' : ` (${shown(properties[key])})`;
    throw new BoundaryError(`Feature ${to.shapes.length + to.skipped + 1}${name} ${error.message}`);
  }
}

/** A shapefile's blank number comes as `NaN`. An accent may be a character of its own. */
function textsOf(properties: unknown): Shape['properties'] {
  return Object.fromEntries(
    Object.entries(isObject(properties) ? properties : {})
      .filter(([, value]) => typeof value === 'string' || Number.isFinite(value))
      .map(([key, value]) => [key, String(value).trim().normalize()]),
  );
}

const depthOf = (value: unknown): number => (Array.isArray(value) ? 1 + depthOf(value[0]) : 0);
/** Rings, points and numbers. */
const DEPTH_OF_POLYGON = 3;

function polygonsOf(geometry: unknown): Polygons {
  if (typeof geometry === 'string' && /polygon/i.test(geometry))
    throw new BoundaryError('has its polygon as text. Save the file as GeoJSON.');
  if (!isObject(geometry)) return [];
  const { type, coordinates, geometries, rings } = withPlainKeys(geometry);
  if (rings) throw new BoundaryError('is in ArcGIS’s own JSON. Save the file as GeoJSON.');
  if (geometries) return listOf(geometries).flatMap(polygonsOf);
  const kind = typeof type === 'string' ? foldName(type) : '';
  const depth = depthOf(coordinates);
  if (!/^(multi)?polygon(z|m|zm)?$/.test(kind)) {
    if (depth < DEPTH_OF_POLYGON || kind.includes('line')) return [];
    throw new BoundaryError(
      `has a geometry of ${kind ? `the type ${shown(type)}` : 'no type'}. An area must be a Polygon or a MultiPolygon.`,
    );
  }
  // The depth is trusted over the type, since tools confuse the two types.
  const hasParts = listOf(coordinates).some((part) => depthOf(part) >= DEPTH_OF_POLYGON);
  return listOf(hasParts ? coordinates : [coordinates])
    .map((polygon) =>
      listOf(polygon)
        .filter((ring) => listOf(ring).length > 0)
        .map(ringOf),
    )
    .filter((polygon) => polygon.length > 0);
}

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new BoundaryError('is malformed: its coordinates are not lists of points.');
}

function ringOf(points: unknown): number[][] {
  const ring = listOf(points).map(pointOf);
  const [first] = ring;
  if (!first || ring.length < 3)
    throw new BoundaryError('is malformed: a polygon has fewer than three points.');
  return ring.length > 3 && first.join() === ring.at(-1)!.join() ? ring : [...ring, first];
}

/** A point may have a height and a measure after its position. */
const MOST_NUMBERS_IN_POINT = 4;

function pointOf(point: unknown): number[] {
  const numbers = listOf(point);
  const [x, y] = [readNumber(numbers[0]) ?? NaN, readNumber(numbers[1]) ?? NaN];
  if (Number.isNaN(x + y) || numbers.length > MOST_NUMBERS_IN_POINT)
    throw new BoundaryError(`has the point ${shown(point)}, which is not a pair of numbers.`);
  if (isOnEarth(x, y)) return [rounded(x), rounded(y)];
  throw new BoundaryError(
    isOnEarth(y, x)
      ? `has the point ${shown(point)}, which seems to have its latitude first. The longitude must come first.`
      : `has coordinates that are not longitudes and latitudes, such as ${shown(point)}. Save the file in WGS 84, or as a shapefile with its .prj.`,
  );
}
