import {
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type AsyncBuffer,
  type FileMetaData,
  type SchemaTree,
} from 'hyparquet';
import type { Chunks } from '../bytes/source.ts';
import { failedWith, overLimit } from '../failures.ts';
import { LIMITS } from '../limits.ts';
import { isObject } from '../raw-columns.ts';
import type { RandomAccess } from './input.ts';

const ROWS_IN_CHUNK = 1000;
const UNITS_IN_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** The rows of a Parquet file as JSON Lines. It holds one row group at a time. */
export async function* parquetAsJsonLines(input: RandomAccess): Chunks {
  const file: AsyncBuffer = {
    byteLength: input.size,
    slice: async (start, end = input.size) => (await input.read(start, end)).slice().buffer,
  };
  try {
    const metadata = await parquetMetadataAsync(file);
    const schema = parquetSchema(metadata);
    const options = { file, metadata, compressors: await compressorsFor(metadata) };
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const length = Number(group.num_rows);
      if (group.total_byte_size > LIMITS.rowGroupBytes || length > LIMITS.alerts)
        throw overLimit('row-group-too-large');
      const columns = new Map(
        schema.children.map(({ element }) => [element.name, new Array<unknown>(length)]),
      );
      await parquetRead({
        ...options,
        rowStart,
        rowEnd: rowStart + length,
        onChunk({ columnName, columnData, rowStart: first }) {
          const values = columns.get(columnName)!;
          for (let at = 0; at < columnData.length; at++)
            values[first - rowStart + at] = columnData[at];
        },
      });
      yield* linesOf(schema.children, [...columns.values()], length);
      rowStart += length;
    }
  } catch (error) {
    throw failedWith('damaged', 'The Parquet file is cut off or damaged', error);
  }
}

/** Snappy is built in. The others are loaded only for a file that uses them. */
async function compressorsFor({ row_groups: groups }: FileMetaData) {
  const needsMore = groups.some(({ columns }) =>
    columns.some(({ meta_data: meta }) => !/^(SNAPPY|UNCOMPRESSED)$/.test(meta?.codec ?? '')),
  );
  return needsMore ? (await import('hyparquet-compressors')).compressors : undefined;
}

function* linesOf(nodes: SchemaTree[], columns: unknown[][], length: number) {
  const keys = nodes.map(({ element }) => `${JSON.stringify(element.name)}:`);
  const lineAt = (row: number) => {
    const pairs = nodes.map(
      (node, at) => keys[at]! + JSON.stringify(plain(columns[at]![row], node) ?? null),
    );
    return `{${pairs.join()}}\n`;
  };
  for (let start = 0; start < length; start += ROWS_IN_CHUNK) {
    const count = Math.min(ROWS_IN_CHUNK, length - start);
    const lines = Array.from({ length: count }, (_, index) => lineAt(start + index));
    yield new TextEncoder().encode(lines.join(''));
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
