import type {
  ColumnMetaData,
  Compressors,
  DecodedArray,
  PageHeader,
  RowGroup,
  SchemaTree,
} from 'hyparquet';
// The library's main functions decode a whole row group at once. These parts of it take one page.
import { assembleNested } from 'hyparquet/src/assemble.js';
import { parquetHeader, readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js';
import {
  getMaxDefinitionLevel,
  getMaxRepetitionLevel,
  isFlatColumn,
} from 'hyparquet/src/schema.js';
import { NO_BYTES } from '../../bytes/bytes.ts';
import { overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';
import type { RandomAccess } from '../input.ts';
import { hasCommonEncoding, readerOf, readFlatPage } from './flat-page.ts';

/** What the columns share during one reading of a file. */
export interface Reading {
  input: RandomAccess;
  schema: SchemaTree;
  groups: RowGroup[];
  compressors: Compressors | undefined;
  /** The memory that the pages in hand take together, roughly. */
  heldBytes: number;
}

type Values = AsyncGenerator<DecodedArray, void>;

const READ_BYTES = 256 * 1024;
/** A header does not give its own length. Only its statistics can make it longer than this. */
const USUAL_HEADER_BYTES = 16 * 1024;
const BYTES_FOR_A_VALUE = 32;
/** Each row of such a column is an array, with room to grow. */
const BYTES_FOR_A_VALUE_IN_A_LIST = 100;

/** The pages of one column in one row group, as they are stored. */
async function* storedPages(input: RandomAccess, chunk: ColumnMetaData) {
  // Some writers give 0 for a column with no dictionary.
  let at = Number(chunk.dictionary_page_offset ?? 0) || Number(chunk.data_page_offset);
  const end = Math.min(at + Number(chunk.total_compressed_size), input.size);
  let ahead: Uint8Array = NO_BYTES;
  async function have(count: number) {
    if (ahead.length < Math.min(count, end - at))
      ahead = await input.read(at, Math.min(at + Math.max(count, READ_BYTES), end));
  }
  async function readHeader(room: number): Promise<[PageHeader, number]> {
    await have(room);
    const isAll = ahead.length >= end - at || room > LIMITS.recordBytes;
    try {
      const reader = readerOf(ahead);
      const header = parquetHeader(reader);
      if (isAll || reader.offset < ahead.length) return [header, reader.offset];
    } catch (error) {
      if (isAll) throw error;
    }
    return readHeader(4 * room);
  }

  while (at < end - 1) {
    const [header, start] = await readHeader(USUAL_HEADER_BYTES);
    const length = start + header.compressed_page_size;
    if (!(length >= start && at + length <= end)) throw new Error('a page has a wrong length');
    if (length > LIMITS.pageBytes) throw overLimit('row-group-too-large');
    await have(length);
    yield { header, stored: ahead.subarray(start, length) };
    ahead = ahead.subarray(length);
    at += length;
  }
}

/** Arrow counts too few nulls in a list of objects, and the library would read past the values. */
function recountNulls(stored: Uint8Array, header: PageHeader, path: SchemaTree[]): void {
  const page = header.data_page_header_v2;
  if (!page) return;
  const filled = getMaxDefinitionLevel(path);
  const levels = new Uint8Array(page.num_values);
  const reader = readerOf(stored.subarray(page.repetition_levels_byte_length));
  readRleBitPackedHybrid(
    reader,
    32 - Math.clz32(filled),
    levels,
    page.definition_levels_byte_length,
  );
  page.num_nulls = levels.filter((level) => level !== filled).length;
}

/** The values of one stored column in one row group, in whole rows. */
async function* decodedPages(reading: Reading, chunk: ColumnMetaData, path: SchemaTree[]): Values {
  const decoder = {
    ...chunk,
    pathInSchema: chunk.path_in_schema,
    schemaPath: path,
    element: path.at(-1)!.element,
    parsers: DEFAULT_PARSERS,
    compressors: reading.compressors,
  };
  const hasLists = getMaxRepetitionLevel(path) > 0;
  const held = { dictionary: 0, page: 0 };
  function hold(what: keyof typeof held, bytes: number) {
    reading.heldBytes += bytes - held[what];
    held[what] = bytes;
    if (bytes < 0 || reading.heldBytes > LIMITS.pageBytes) throw overLimit('row-group-too-large');
  }

  let dictionary: DecodedArray | undefined;
  /** A list may go on in the next page, so a page's last row waits for it. */
  let waiting: unknown[] = [];
  try {
    for await (const { header, stored } of storedPages(reading.input, chunk)) {
      const isDictionary = header.type === 'DICTIONARY_PAGE';
      const { num_values: count = 0 } =
        header.dictionary_page_header ??
        header.data_page_header ??
        header.data_page_header_v2 ??
        {};
      if (count === 0) continue;
      if (isFlatColumn(path) && hasCommonEncoding(header)) {
        hold('page', header.uncompressed_page_size);
        yield* readFlatPage(stored, header, decoder, dictionary);
        continue;
      }
      const each = hasLists && !isDictionary ? BYTES_FOR_A_VALUE_IN_A_LIST : BYTES_FOR_A_VALUE;
      const bytes = header.uncompressed_page_size + count * each;
      hold(isDictionary ? 'dictionary' : 'page', bytes);
      if (hasLists) recountNulls(stored, header, path);
      const { data = [] } = readPage(readerOf(stored), header, decoder, dictionary, waiting, 0);
      if (isDictionary) {
        dictionary = convert(data, decoder);
      } else {
        waiting = hasLists && Array.isArray(data) ? data.splice(-1) : [];
        yield data;
      }
    }
    yield waiting;
  } finally {
    reading.heldBytes -= held.dictionary + held.page;
  }
}

/** @param path From the schema's root to a column that has no columns inside it. */
async function* valuesOf(reading: Reading, path: SchemaTree[]): Values {
  const names = path.at(-1)!.path;
  const isIt = ({ path_in_schema: other }: ColumnMetaData) =>
    other.length === names.length && other.every((name, at) => name === names[at]);
  for (const { columns, num_rows: rows } of reading.groups) {
    const column = columns.find(({ meta_data: chunk }) => chunk && isIt(chunk));
    if (!column?.meta_data || column.file_path) throw new Error('a column is missing');
    let left = Number(rows);
    for await (const values of decodedPages(reading, column.meta_data, path)) {
      if ((left -= values.length) < 0) break;
      yield values;
    }
    if (left !== 0) throw new Error('a column has a wrong number of rows');
  }
}

/** One stored column, and how far it has been read. */
class Cursor {
  readonly name: string;
  readonly #open: () => Values;
  #pages: Values | undefined;
  #page: DecodedArray = [];
  /** The rows before the page in hand, and the row that is next. */
  #before = 0;
  #row = 0;

  constructor(reading: Reading, path: SchemaTree[]) {
    this.name = path.at(-1)!.path.join('.');
    this.#open = () => valuesOf(reading, path);
  }

  async take(count: number): Promise<unknown[]> {
    const values: unknown[] = [];
    while (values.length < count) {
      if (this.#row - this.#before < this.#page.length) {
        values.push(this.#page[this.#row++ - this.#before]);
        continue;
      }
      this.#before += this.#page.length;
      this.#page = [];
      const next = await (this.#pages ??= this.#open()).next();
      if (next.done) throw new Error('a column has too few rows');
      this.#page = next.value;
    }
    return values;
  }

  async release(): Promise<void> {
    await this.#pages?.return();
    [this.#pages, this.#page, this.#before] = [undefined, [], 0];
  }
}

function pathsUnder(path: SchemaTree[]): SchemaTree[][] {
  if (path.length > LIMITS.nesting) throw overLimit('nested-too-deep');
  const { children } = path.at(-1)!;
  return children.length > 0 ? children.flatMap((child) => pathsUnder([...path, child])) : [path];
}

/** Reads one of a file's columns, with any inside it. It holds one page of each. */
export class ColumnReader {
  readonly node: SchemaTree;
  readonly #groups: RowGroup[];
  #isBlank: boolean | undefined;
  readonly #cursors: Cursor[];

  constructor(reading: Reading, node: SchemaTree) {
    this.node = node;
    this.#groups = reading.groups;
    this.#cursors = pathsUnder([reading.schema, node]).map((path) => new Cursor(reading, path));
  }

  /** Whether the file's statistics say that it has no value at all. */
  get isBlank(): boolean {
    return (this.#isBlank ??= this.#groups.every(({ columns }) =>
      columns.every(
        ({ meta_data: chunk }) =>
          chunk?.path_in_schema[0] !== this.node.element.name ||
          chunk.statistics?.null_count === chunk.num_values,
      ),
    ));
  }

  /** The values of the next rows. */
  async take(count: number): Promise<unknown[]> {
    const parts = new Map<string, unknown[]>();
    for (const cursor of this.#cursors) parts.set(cursor.name, await cursor.take(count));
    assembleNested(parts, this.node, DEFAULT_PARSERS);
    return parts.get(this.node.element.name)!;
  }

  /** Frees the pages in hand. To take more rows after this, it has to read from the start again. */
  async release(): Promise<void> {
    for (const cursor of this.#cursors) await cursor.release();
  }
}
