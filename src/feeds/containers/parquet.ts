import { parquetMetadataAsync, parquetSchema, type FileMetaData, type SchemaTree } from 'hyparquet';
import type { Chunks } from '../bytes/source.ts';
import { failedWith, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { isObject } from '../raw-columns.ts';
import type { ImportSettings } from '../settings.ts';
import type { RandomAccess } from './input.ts';
import { ColumnReader, type Reading } from './parquet/column-reader.ts';
import { createJudge, type Judge } from './parquet/used-columns.ts';

/** The rows of a Parquet file as JSON Lines. */
export interface ParquetLines {
  /** With every column. */
  all: () => Chunks;
  /**
   * With every column in the first rows, which the file is judged and previewed by, and then only
   * with those that may be used. It is absent for a file that has no more rows than those.
   */
  used?: () => Chunks;
}

/** The next rows of one column. */
interface Piece {
  node: SchemaTree;
  values: unknown[];
}

/** It must be more than the records that a file is judged by. */
const ROWS_IN_PIECE = 5000;
const CHUNK_LENGTH = 256 * 1024;
const UNITS_IN_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

const damaged = (error: unknown) =>
  failedWith('damaged', 'The Parquet file is cut off or damaged', error);

export async function openParquet(
  input: RandomAccess,
  settings: ImportSettings,
): Promise<ParquetLines> {
  try {
    const metadata = await parquetMetadataAsync({
      byteLength: input.size,
      slice: async (start, end = input.size) => (await input.read(start, end)).slice().buffer,
    });
    const schema = parquetSchema(metadata);
    const groups = metadata.row_groups.filter(({ num_rows: rows }) => rows > 0);
    const file = { input, schema, groups, compressors: await compressorsFor(metadata) };
    const rows = groups.reduce((total, group) => total + Number(group.num_rows), 0);
    const judgedBy = (judge: Judge) => () => readLines({ ...file, heldBytes: 0 }, rows, judge);
    return {
      all: judgedBy(() => true),
      used: rows > ROWS_IN_PIECE ? judgedBy(createJudge(schema.children, settings)) : undefined,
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

async function* readLines(reading: Reading, rows: number, judge: Judge): Chunks {
  try {
    const readers = new Set(reading.schema.children.map((node) => new ColumnReader(reading, node)));
    // A column is read until it shows a value, so that it can be reported as unused.
    const unjudged = new Set(readers);
    for (let start = 0; start < rows; start += ROWS_IN_PIECE) {
      const count = Math.min(ROWS_IN_PIECE, rows - start);
      const pieces: Piece[] = [];
      for (const reader of readers) {
        const { node } = reader;
        const values = await reader.take(count);
        const isUsed = unjudged.has(reader) ? judge(node, values) : true;
        if (isUsed !== undefined || start === 0) pieces.push({ node, values });
        if (isUsed !== undefined) unjudged.delete(reader);
        if (isUsed !== false) continue;
        readers.delete(reader);
        await reader.close();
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
  if (Array.isArray(value)) {
    // A list's items are two levels below it, or one level in older files.
    const [repeated] = node?.children ?? [];
    const item = repeated?.children.length === 1 ? repeated.children[0] : repeated;
    return value.map((each) => plain(each, item));
  }
  if (!isObject(value)) return value;
  const childNamed = (key: string) => node?.children.find(({ element }) => element.name === key);
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, plain(each, childNamed(key))]),
  );
}
