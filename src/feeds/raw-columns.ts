import { NO_BYTES, utf8 } from './bytes/bytes.ts';

/** The codes that stand for no entry in a column's `values`. */
export const CODE = {
  /** The record lacks the key, or the cell is empty. */
  absent: 0,
  /** A number that is unlikely to repeat. It is in `numbers`. */
  number: -1,
  /** A text shaped like a uuid. `numbers` says where it starts in `bytes`. */
  uuid: -2,
  /** An object, whose own values are in the column's `children`. */
  object: -3,
  null: -4,
  empty: -5,
} as const;

export const UUID_LENGTH = 36;

/** A column's distinct values. An array will do, but the scanner decodes them only on demand. */
export interface RawValues {
  readonly length: number;
  slice(start: number, end: number): unknown[];
}

/** One key or column of a batch's records, as the file has it. Every format gives these. */
export interface RawColumn {
  readonly key: string;
  /** With the keys that lead to it: `location.x`. */
  readonly path: string;
  readonly parent: RawColumn | undefined;
  readonly children: RawColumn[];
  /** For each record, its value's place in `values` counted from 1, or else a `CODE`. */
  readonly codes: Int32Array;
  readonly numbers: Float64Array;
  readonly bytes: Uint8Array;
  /** It only ever grows, and may be shared with earlier batches. */
  readonly values: RawValues;
}

/** An object at this level is one value, and has no columns of its own. */
export const DEEPEST_COLUMN = 3;

/** It bounds the memory where each record has keys of its own. */
export const mostColumns = (rows: number) => Math.floor(2 ** 24 / Math.max(rows, 2 ** 14));

/** Whether a code stands for something other than nothing, `null` or `''`. */
export const isValue = (code: number) => code >= CODE.object && code !== CODE.absent;

export function hasValues({ codes }: RawColumn, rows: Uint32Array): boolean {
  for (let index = 0; index < rows.length; index++)
    if (!isValue(codes[rows[index]!]!)) return false;
  return true;
}

export function hasAnyValue({ codes }: RawColumn, rows: Uint32Array): boolean {
  for (let index = 0; index < rows.length; index++) if (isValue(codes[rows[index]!]!)) return true;
  return false;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** One record's value. This is slow, so whole columns are read by their distinct values. */
export function valueAt(column: RawColumn, row: number): unknown {
  const code = column.codes[row]!;
  switch (code) {
    case CODE.absent:
      return undefined;
    case CODE.number:
      return column.numbers[row];
    case CODE.uuid:
      return utf8(column.bytes, column.numbers[row], column.numbers[row]! + UUID_LENGTH);
    case CODE.object:
      return recordAt(column.children, row);
    case CODE.null:
      return null;
    case CODE.empty:
      return '';
    default:
      return column.values.slice(code - 1, code)[0];
  }
}

export function recordAt(columns: readonly RawColumn[], row: number): Record<string, unknown> {
  const present = columns.filter(({ codes }) => codes[row] !== CODE.absent);
  return Object.fromEntries(present.map((column) => [column.key, valueAt(column, row)]));
}

/** The distinct values that some records have, other than objects and what is held in place. */
export function distinctValues({ codes, values }: RawColumn, rows: Iterable<number>): unknown[] {
  const seen = new Set<number>();
  for (const row of rows) if (codes[row]! > 0) seen.add(codes[row]!);
  return Array.from(seen, (code) => values.slice(code - 1, code)[0]);
}

/** Whole numbers below this are scores and lengths, which repeat. */
const SMALLEST_IN_PLACE = 1e6;

class ColumnBuilder {
  readonly column: RawColumn;
  readonly children = new Map<string, ColumnBuilder>();
  readonly #values: unknown[] = [];
  readonly #codeOfValue = new Map<unknown, number>();

  constructor(key: string, path: string, rows: number, parent: RawColumn | undefined) {
    const [codes, numbers] = [new Int32Array(rows), new Float64Array(rows)];
    this.column = {
      key,
      path,
      parent,
      children: [],
      codes,
      numbers,
      bytes: NO_BYTES,
      values: this.#values,
    };
    parent?.children.push(this.column);
  }

  set(row: number, value: unknown): void {
    const { codes, numbers } = this.column;
    if (value === null || value === '') {
      codes[row] = value === null ? CODE.null : CODE.empty;
    } else if (typeof value === 'number' && !Object.is(value, (value | 0) % SMALLEST_IN_PLACE)) {
      codes[row] = CODE.number;
      numbers[row] = value;
    } else {
      let code = this.#codeOfValue.get(value);
      if (code === undefined) this.#codeOfValue.set(value, (code = this.#values.push(value)));
      codes[row] = code;
    }
  }
}

/** The columns of a table's rows. A row that is `undefined` has no value in any. */
export function columnsOfRows(
  rows: readonly (readonly unknown[] | undefined)[],
  names: readonly string[],
): RawColumn[] {
  return names.map((name, index) => {
    const builder = new ColumnBuilder(name, name, rows.length, undefined);
    for (let row = 0; row < rows.length; row++) {
      const cell = rows[row]?.[index];
      if (cell !== undefined && cell !== '') builder.set(row, cell);
    }
    return builder.column;
  });
}

/**
 * The columns of parsed records, in order of first appearance.
 *
 * @param isWanted Whether a path gets a column even when there are too many.
 */
export function columnsOfRecords(
  records: readonly (Record<string, unknown> | undefined)[],
  isWanted: (path: string) => boolean,
): RawColumn[] {
  const columns: RawColumn[] = [];
  const roots = new Map<string, ColumnBuilder>();

  function builderOf(key: string, parent: ColumnBuilder | undefined) {
    const siblings = parent?.children ?? roots;
    if (siblings.has(key)) return siblings.get(key);
    const path = parent ? `${parent.column.path}.${key}` : key;
    const most = mostColumns(records.length);
    if (columns.length >= most && (columns.length >= 2 * most || !isWanted(path))) return undefined;
    const builder = new ColumnBuilder(key, path, records.length, parent?.column);
    siblings.set(key, builder);
    columns.push(builder.column);
    return builder;
  }

  function add(object: Record<string, unknown>, row: number, depth = 1, parent?: ColumnBuilder) {
    for (const key in object) {
      const value = object[key];
      const builder = value === undefined ? undefined : builderOf(key, parent);
      if (builder && depth < DEEPEST_COLUMN && isObject(value)) {
        builder.column.codes[row] = CODE.object;
        add(value, row, depth + 1, builder);
      } else {
        builder?.set(row, value);
      }
    }
  }

  records.forEach((record, row) => {
    if (record) add(record, row);
  });
  return columns;
}
