import { parquetMetadataAsync, parquetSchema, type FileMetaData, type SchemaTree } from 'hyparquet';
import type { Chunks } from '../bytes/source.ts';
import { failedWith, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { isObject } from '../raw-columns.ts';
import type { RandomAccess } from './input.ts';
import { ColumnReader, type Reading } from './parquet/column-reader.ts';

export interface ParquetFile {
  /** Its rows as JSON Lines. Columns may be added to `unused` while they are read. */
  lines: (unused?: ReadonlySet<string>) => Chunks;
  /** Whether it has so many values that only the columns in use should be read. */
  isLarge: boolean;
}

/** The next rows of one column. */
interface Piece {
  node: SchemaTree;
  values: unknown[];
}

/** Datasets know a larger file by its bytes and a smaller one by its lines, so this must not change. */
const MOST_CELLS_READ_WHOLE = 5_000_000;
const ROWS_IN_PIECE = 5000;
const CHUNK_LENGTH = 256 * 1024;
const UNITS_IN_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

const damaged = (error: unknown) =>
  failedWith('damaged', 'The Parquet file is cut off or damaged', error);

export async function openParquet(input: RandomAccess): Promise<ParquetFile> {
  try {
    const metadata = await parquetMetadataAsync({
      byteLength: input.size,
      slice: async (start, end = input.size) => (await input.read(start, end)).slice().buffer,
    });
    const schema = parquetSchema(metadata);
    const groups = metadata.row_groups.filter(({ num_rows: rows }) => rows > 0);
    const file = { input, schema, groups, compressors: await compressorsFor(metadata) };
    const rows = groups.reduce((total, group) => total + Number(group.num_rows), 0);
    return {
      lines: (unused = new Set()) => readLines({ ...file, heldBytes: 0 }, rows, unused),
      isLarge: rows * schema.children.length > MOST_CELLS_READ_WHOLE,
    };
  } catch (error) {
    throw damaged(error);
  }
}

/** Snappy is built in. The others are loaded only for a file that uses them. */
async function compressorsFor({ row_groups: groups }: FileMetaData) {
  const needsMore = groups.some(({ columns }) =>
    columns.some(({ meta_data: meta }) => !/^(SNAPPY|UNCOMPRESSED)$/.test(meta?.codec ?? '')),
  );
  return needsMore ? (await import('hyparquet-compressors')).compressors : undefined;
}

const isFilled = (value: unknown) => value != null && value !== '';

/** A column of objects stays, since a later row may show a field that the first rows lack. */
function holdsObjects(node: SchemaTree): boolean {
  const { converted_type: older, logical_type: type } = node.element;
  if ((type?.type ?? older) === 'LIST') return holdsObjects(itemOf(node)!);
  return node.children.length > 0 || (type?.type ?? older) === 'JSON';
}

/** A list's items are two levels below it, or one level in older files. */
function itemOf(list: SchemaTree | undefined): SchemaTree | undefined {
  const [repeated] = list?.children ?? [];
  return repeated?.children.length === 1 ? repeated.children[0] : repeated;
}

async function* readLines(reading: Reading, rows: number, unused: ReadonlySet<string>): Chunks {
  try {
    const readers = new Set(reading.schema.children.map((node) => new ColumnReader(reading, node)));
    const filled = new Set<ColumnReader>();
    for (let start = 0; start < rows; start += ROWS_IN_PIECE) {
      const count = Math.min(ROWS_IN_PIECE, rows - start);
      const pieces: Piece[] = [];
      for (const reader of readers) {
        const { node } = reader;
        // The first piece is always whole, as a file is judged and previewed by it.
        const isUnused = start > 0 && unused.has(node.element.name) && !holdsObjects(node);
        // A column is read until it shows a value, so that a notice can name it as unused.
        if (isUnused && (filled.has(reader) || reader.isBlank)) {
          readers.delete(reader);
          await reader.release();
          continue;
        }
        const values = await reader.take(count);
        // Most columns may prove unused, and their first pages need not all be held until then.
        if (start === 0) await reader.release();
        if (values.some(isFilled)) filled.add(reader);
        if (!isUnused || filled.has(reader)) pieces.push({ node, values });
      }
      yield* linesOf(pieces, count);
    }
  } catch (error) {
    throw damaged(error);
  }
}

/** Datasets know a file by a hash of this text, so it must not change. */
function* linesOf(pieces: Piece[], count: number): Generator<Uint8Array> {
  const writers = pieces.map(({ node, values }, place) => {
    const key = `${place > 0 ? ',' : ''}${JSON.stringify(node.element.name)}:`;
    let pair = '';
    // Neighbouring rows often have the same value.
    return (row: number) =>
      row > 0 && values[row] === values[row - 1]
        ? pair
        : (pair = key + JSON.stringify(plain(values[row], node) ?? null));
  });
  let text = '';
  for (let row = 0; row < count; row++) {
    text += '{';
    for (const write of writers) text += write(row);
    text += '}\n';
    if (text.length < CHUNK_LENGTH && row < count - 1) continue;
    if (text.length > CHUNK_LENGTH + LIMITS.recordBytes) throw overLimit('record-too-large');
    yield new TextEncoder().encode(text);
    text = '';
  }
}

/** A value as JSON can hold it. `node` says whether a time has a date, a clock and a zone. */
function plain(value: unknown, node: SchemaTree | undefined): unknown {
  if (typeof value === 'string' || value == null) return value;
  const type = node?.element.logical_type;
  if (value instanceof Date) {
    const iso = value.toJSON() as string | null;
    if (node?.element.converted_type === 'DATE') return iso?.slice(0, iso.indexOf('T'));
    return type?.type === 'TIMESTAMP' && !type.isAdjustedToUTC ? iso?.slice(0, -1) : iso;
  }
  if (type?.type === 'TIME') {
    const iso = new Date(Number(value) / UNITS_IN_MILLISECOND[type.unit]).toISOString();
    return iso.slice(iso.indexOf('T') + 1, -1);
  }
  if (typeof value === 'bigint')
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (Array.isArray(value)) return value.map((each) => plain(each, itemOf(node)));
  if (!isObject(value)) return value;
  const childNamed = (key: string) => node?.children.find(({ element }) => element.name === key);
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, plain(each, childNamed(key))]),
  );
}
