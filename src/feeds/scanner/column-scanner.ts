import { DEEPEST_COLUMN, mostColumns, type RawColumn, type RawValues } from '../raw-columns.ts';
import type { CutRecords, Header } from '../types.ts';
import { InputBuffer, type Address, type Exports, type Instantiate } from './scanner.ts';

const MB = 2 ** 20;

/** A column with this many tokens has shown whether they repeat. */
const TOKENS_JUDGED = 2 ** 15;
const MOST_TOKEN_BYTES = 16 * MB;
/** The scanner never frees memory, so one that has met very varied files is replaced. */
const MOST_MEMORY = 256 * MB;
const MOST_KEYS = 2048;

// A value that opens with U+FEFF must keep it.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

type Decode = (tokens: string) => unknown[];

/** The engine's own parser gives the values, so escapes and numbers are exactly its own. */
const decodeJson: Decode = (tokens) => JSON.parse(`[${tokens}]`) as unknown[];

const decodeCells: Decode = (tokens) =>
  tokens
    .split('\0')
    .map((cell) => (cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell));

/** One of the scanner's columns, which lasts from batch to batch. */
class ScannedColumn {
  readonly address: Address;
  readonly children = new Map<string, ScannedColumn>();
  readonly key: string;
  readonly parent: ScannedColumn | undefined;
  readonly #scanner: Exports;
  readonly #decode: Decode;
  #values: RawValues;
  #rowsSeen = 0;

  constructor(scanner: Exports, decode: Decode, key = '', parent?: ScannedColumn) {
    this.address = scanner.createColumn();
    this.key = key;
    this.parent = parent;
    this.#scanner = scanner;
    this.#decode = decode;
    this.#values = this.#createValues();
  }

  /** Forgets the tokens if they take much room or seldom repeat. */
  beginBatch(rows: number): void {
    const count = this.#values.length;
    const isVaried = count > TOKENS_JUDGED && count > this.#rowsSeen * 0.875;
    if (isVaried || this.#endOf(count) - this.#endOf(0) > MOST_TOKEN_BYTES) {
      this.#scanner.forgetTokens(this.address);
      this.#values = this.#createValues();
      this.#rowsSeen = 0;
    }
    this.#rowsSeen += rows;
  }

  /** The arrays are views of the scanner's memory, which the next batch overwrites. */
  toRaw(key: string, { bytes, ends }: CutRecords, parent?: RawColumn): RawColumn {
    const rows = ends.length;
    const scanner = this.#scanner;
    const { buffer } = scanner.memory;
    const column = {
      key,
      path: parent ? `${parent.path}.${key}` : key,
      parent,
      children: [],
      codes: new Int32Array(buffer, scanner.codesOf(this.address), rows),
      numbers: new Float64Array(buffer, scanner.numbersOf(this.address), rows),
      bytes,
      values: this.#values,
    };
    parent?.children.push(column);
    return column;
  }

  #endOf(count: number): Address {
    return this.#scanner.tokensEnd(this.address, count);
  }

  #createValues(): RawValues {
    const count = () => this.#scanner.tokenCount(this.address);
    return {
      get length() {
        return count();
      },
      slice: (start, end) =>
        start < end
          ? this.#decode(textAt(this.#scanner, this.#endOf(start), this.#endOf(end) - 1))
          : [],
    };
  }
}

function textAt({ memory }: Exports, start: Address, end: Address): string {
  return decoder.decode(new Uint8Array(memory.buffer, start, end - start));
}

/**
 * Turns batches of JSON or CSV into raw columns. A batch that it does not accept whole gives
 * `undefined`, and is left to the format's own parser.
 */
export class ColumnScanner {
  readonly #scanner: Exports;
  readonly #input: InputBuffer;
  readonly #ends: InputBuffer;
  readonly #cellList: InputBuffer;
  readonly #byAddress = new Map<Address, ScannedColumn>();
  readonly #root: ScannedColumn;
  readonly #cells: ScannedColumn[] = [];
  #keyCount = 0;
  /** The batch at hand, with its columns in order of first appearance. */
  #batch = { rows: 0, mostColumns: 0, columns: [] as ScannedColumn[] };

  constructor(instantiate: Instantiate) {
    this.#scanner = instantiate({
      admitColumn: (address) => this.#admit(this.#byAddress.get(address)!),
      columnOfKey: (parent, start, end) => this.#columnOfKey(parent, start, end),
    });
    this.#input = new InputBuffer(this.#scanner);
    this.#ends = new InputBuffer(this.#scanner);
    this.#cellList = new InputBuffer(this.#scanner);
    this.#root = this.#create(decodeJson);
  }

  /** Whether a new scanner should take this one's place. */
  get isFull(): boolean {
    return this.#keyCount >= MOST_KEYS || this.#scanner.memory.buffer.byteLength > MOST_MEMORY;
  }

  scanJson(records: CutRecords): RawColumn[] | undefined {
    const { bytes, ends } = records;
    const rows = ends.length;
    this.#batch = { rows, mostColumns: mostColumns(rows), columns: [] };
    const input = this.#input.write(bytes);
    const root = this.#root.address;
    if (!this.#scanner.scanJson(input, this.#ends.write(ends), rows, root, DEEPEST_COLUMN)) {
      return undefined;
    }
    const raw = new Map<ScannedColumn | undefined, RawColumn>();
    for (const column of this.#batch.columns) {
      raw.set(column, column.toRaw(column.key, records, raw.get(column.parent)));
    }
    return [...raw.values()];
  }

  scanCsv(records: CutRecords, { columns, delimiter }: Header): RawColumn[] | undefined {
    const { bytes, ends } = records;
    const rows = ends.length;
    if (columns.length < 2 || columns.length > mostColumns(rows)) return undefined;
    this.#batch = { rows, mostColumns: columns.length, columns: [] };
    const cells = columns.map((_, index) => (this.#cells[index] ??= this.#create(decodeCells)));
    const isAccepted = this.#scanner.scanCsv(
      this.#input.write(bytes),
      this.#ends.write(ends),
      rows,
      this.#cellList.write(Uint32Array.from(cells, ({ address }) => address)),
      cells.length,
      delimiter.charCodeAt(0),
    );
    return isAccepted
      ? cells.map((cell, index) => cell.toRaw(columns[index]!, records))
      : undefined;
  }

  #create(decode: Decode, key?: string, parent?: ScannedColumn): ScannedColumn {
    const column = new ScannedColumn(this.#scanner, decode, key, parent);
    this.#byAddress.set(column.address, column);
    parent?.children.set(column.key, column);
    return column;
  }

  #admit(column: ScannedColumn): boolean {
    column.beginBatch(this.#batch.rows);
    return this.#batch.columns.push(column) <= this.#batch.mostColumns;
  }

  #columnOfKey(parentAddress: Address, start: Address, end: Address): Address {
    if (++this.#keyCount > MOST_KEYS) return 0;
    const parent = this.#byAddress.get(parentAddress)!;
    const key = JSON.parse(textAt(this.#scanner, start, end)) as string;
    return (parent.children.get(key) ?? this.#create(decodeJson, key, parent)).address;
  }
}
