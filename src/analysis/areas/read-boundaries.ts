import { concat, utf8, wordsOf } from '../../feeds/bytes/bytes.ts';
import { blobOf, Source, type Chunks } from '../../feeds/bytes/source.ts';
import { toUtf8 } from '../../feeds/bytes/to-utf8.ts';
import { Input } from '../../feeds/containers/input.ts';
import { unpack } from '../../feeds/containers/unpack.ts';
import type { InputFile } from '../../feeds/index.ts';
import { AREA_LIMITS, countPoints } from '../engine/areas.ts';
import { addShapes, BoundaryError } from './geojson-shapes.ts';
import type { Boundaries } from './name-areas.ts';

export { BoundaryError };

const WANTED_IN_ARCHIVE = /\.(shp|dbf|prj|cpg|kml|geojson|json)$/i;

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
    addShapes(content, boundaries);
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
  if (name.endsWith('.shp')) return parseShapefile((part) => files.get(name.replace(/shp$/, part)));
  const text = utf8(bytes).trimStart();
  if (text === '') throw new BoundaryError('The file is empty.');
  if (/^(\[\s*)?\{/.test(text)) return JSON.parse(text) as unknown;
  if (!/<(\w+:)?kml[\s>]/.test(text))
    throw new BoundaryError('This is not GeoJSON, KML, KMZ or a zipped shapefile.');
  const { parseKml } = await import('./parse-kml.ts');
  return parseKml(text);
}

async function parseShapefile(partOf: (part: string) => Uint8Array<ArrayBuffer> | undefined) {
  const table = partOf('dbf');
  if (!table)
    throw new BoundaryError('A shapefile is several files. Zip its .shp, .dbf and .prj together.');
  const { default: readShapefile } = await import('shpjs');
  return readShapefile({
    shp: partOf('shp')?.buffer,
    dbf: table.buffer,
    prj: partOf('prj')?.buffer,
    cpg: partOf('cpg')?.buffer ?? (await codePageOf(table)),
  });
}

/** Older shapefiles do not name their encoding, and the library would take it for UTF-8. */
async function codePageOf(table: Uint8Array): Promise<string | undefined> {
  const headerLength = wordsOf(table).getUint16(8, true);
  const rows = new Source(() => [table.subarray(headerLength)]);
  let encoding: string | undefined;
  await blobOf(toUtf8(rows.chunks(), {}, ({ details }) => (encoding ??= details[0])));
  return encoding;
}
