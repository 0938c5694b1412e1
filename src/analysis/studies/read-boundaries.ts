import { concat, utf8 } from '../../feeds/bytes/bytes.ts';
import type { Chunks } from '../../feeds/bytes/source.ts';
import { toUtf8 } from '../../feeds/bytes/to-utf8.ts';
import { Input } from '../../feeds/containers/input.ts';
import { unpack } from '../../feeds/containers/unpack.ts';
import type { InputFile } from '../../feeds/index.ts';
import { isObject } from '../../feeds/raw-columns.ts';
import { isOnEarth } from '../../feeds/values/position.ts';
import { AREA_LIMITS, countPoints, type Polygons } from './areas.ts';
import type { Boundaries, Shape } from './name-areas.ts';

/** A boundary file that cannot be used. The message is fit to show. */
export class BoundaryError extends Error {
  override name = 'BoundaryError';
}

const SHAPEFILE_PARTS = ['shp', 'dbf', 'prj', 'cpg'];
const WANTED_IN_ARCHIVE = /\.(shp|dbf|prj|cpg|kml|geojson|json)$/i;
/** Six decimals are about ten centimetres. */
const rounded = (degrees: number) => Math.round(degrees * 1e6) / 1e6;

/**
 * The polygons of a GeoJSON, KML or KMZ file, or of a zipped shapefile.
 *
 * @throws {BoundaryError}
 */
export async function readBoundaries(file: InputFile): Promise<Boundaries> {
  const files = await readContents(file);
  const boundaries: Boundaries = { shapes: [], skipped: 0 };
  for (const [name, bytes] of files) {
    if (/\.(dbf|prj|cpg)$/.test(name) && name !== file.name.toLowerCase()) continue;
    const content = await parse(name, bytes, files).catch((error: unknown) => {
      if (error instanceof BoundaryError) throw error;
      throw new BoundaryError(
        `The file is damaged (${error instanceof Error ? error.message : String(error)}).`,
      );
    });
    addShapes(content, {}, boundaries);
  }
  if (boundaries.shapes.length === 0) {
    throw new BoundaryError(
      boundaries.skipped > 0
        ? 'The file has points or lines, but no polygons. To study a road, draw a corridor.'
        : 'The file has no polygons in it.',
    );
  }
  if (countPoints(boundaries.shapes) > AREA_LIMITS.points) {
    throw new BoundaryError(
      `The boundaries have more than ${AREA_LIMITS.points.toLocaleString('en')} points, which is the limit. Simplify them in a mapping program first.`,
    );
  }
  return boundaries;
}

/** The file itself, or the files in it, by their names in lower case. */
async function readContents(file: InputFile): Promise<Map<string, Uint8Array<ArrayBuffer>>> {
  const contents = new Map<string, Uint8Array<ArrayBuffer>>();
  let room: number = AREA_LIMITS.bytes;
  async function readAll(chunks: Chunks) {
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks) {
      if ((room -= chunk.length) < 0) {
        throw new BoundaryError(
          `A boundary file is limited to ${AREA_LIMITS.bytes / 2 ** 20} MB. Simplify it, or keep only the areas that you need.`,
        );
      }
      parts.push(chunk.slice());
    }
    return concat(parts);
  }

  for await (const leaf of unpack(new Input(file, undefined), () => undefined)) {
    if ('error' in leaf) throw new BoundaryError(leaf.error.message);
    if (!('source' in leaf) || (leaf.name !== file.name && !WANTED_IN_ARCHIVE.test(leaf.name)))
      continue;
    const isBinary = /\.(shp|dbf)$/i.test(leaf.name);
    const chunks = isBinary ? leaf.source.chunks() : toUtf8(leaf.source.chunks(), {});
    contents.set(leaf.name.toLowerCase(), await readAll(chunks));
  }
  return contents;
}

/** Gives GeoJSON. */
async function parse(name: string, bytes: Uint8Array, files: Map<string, Uint8Array<ArrayBuffer>>) {
  if (name.endsWith('.shp')) {
    const partOf = (part: string) => files.get(name.replace(/shp$/, part))?.buffer;
    if (!partOf('dbf'))
      throw new BoundaryError(
        'A shapefile is several files. Zip its .shp, .dbf and .prj together.',
      );
    const { default: readShapefile } = await import('shpjs');
    return readShapefile(Object.fromEntries(SHAPEFILE_PARTS.map((part) => [part, partOf(part)])));
  }
  const text = utf8(bytes).trimStart();
  if (text.startsWith('{')) return JSON.parse(text) as unknown;
  if (!/<(\w+:)?kml[\s>]/.test(text))
    throw new BoundaryError('This is not GeoJSON, KML, KMZ or a zipped shapefile.');
  const [{ kml }, { DOMParser }] = await Promise.all([
    import('@tmcw/togeojson'),
    import('@xmldom/xmldom'),
  ]);
  // Faults that end the parsing are thrown. The library would print the lesser ones.
  return kml(new DOMParser({ onError: () => undefined }).parseFromString(text, 'text/xml'));
}

function addShapes(item: unknown, properties: Shape['properties'], to: Boundaries): void {
  if (!isObject(item)) return;
  if (Array.isArray(item.features)) {
    for (const feature of item.features) addShapes(feature, {}, to);
    return;
  }
  if (item.type === 'Feature') {
    const texts = Object.entries(isObject(item.properties) ? item.properties : {}).flatMap(
      ([key, value]) =>
        typeof value === 'string' || typeof value === 'number' ? [[key, String(value).trim()]] : [],
    );
    if (isObject(item.geometry))
      addShapes(item.geometry, Object.fromEntries(texts) as Shape['properties'], to);
    else to.skipped++;
    return;
  }
  const polygons = polygonsOf(item);
  if (polygons.length > 0) to.shapes.push({ properties, polygons });
  else if ('coordinates' in item || 'geometries' in item) to.skipped++;
}

const listOf = (value: unknown): unknown[] => {
  if (Array.isArray(value)) return value;
  throw new BoundaryError('A polygon in the file is malformed: its coordinates are not lists.');
};

function polygonsOf({ type, coordinates, geometries }: Record<string, unknown>): Polygons {
  if (type === 'GeometryCollection') return listOf(geometries).filter(isObject).flatMap(polygonsOf);
  const polygons = type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? coordinates : [];
  return listOf(polygons)
    .map((rings) => listOf(rings).map(ringOf))
    .filter((rings) => rings.length > 0);
}

function ringOf(points: unknown): number[][] {
  const ring = listOf(points).map((point) => {
    const [x, y] = listOf(point);
    if (typeof x === 'number' && typeof y === 'number' && isOnEarth(x, y))
      return [rounded(x), rounded(y)];
    throw new BoundaryError(
      'The coordinates are not longitudes and latitudes. Save the file in WGS 84, or as a shapefile with its .prj.',
    );
  });
  const [first] = ring;
  if (!first || ring.length < 3)
    throw new BoundaryError('A polygon in the file is malformed: it has fewer than three points.');
  return ring.length > 3 && first.join() === ring.at(-1)!.join() ? ring : [...ring, first];
}
