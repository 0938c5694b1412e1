import type { Clean, Origin } from '../fields/field.ts';
import type { NoticeCode, NoticeCounter } from '../notices.ts';
import { CODE, isValue, valueAt, type RawColumn, type RawValues } from '../raw-columns.ts';
import type { Dialect } from '../settings.ts';
import { withRoom } from '../../arrays/typed-arrays.ts';

/** A field's clean values in one batch. It must be used before the next batch is read. */
export interface Coded<Value> {
  /** 0 is a missing value. */
  readonly codes: Uint32Array;
  /** By code. A later batch may have the same list, and then more of it lasts. */
  readonly values: (Value | undefined)[];
  /** The codes below this stand for the same values in every batch that has this list. */
  readonly lasting: number;
}

export function noValues<Value>(length: number): Coded<Value> {
  return { codes: new Uint32Array(length), values: [undefined], lasting: 1 };
}

/** A raw column, and the slot that it is read for. */
export interface ValueSource {
  slot: string;
  column: RawColumn;
  decimalMarks?: string;
}

type Noticed = [code: NoticeCode, detail?: string][];

const HAS_VALUE = 1;
const HAS_NOTICES = 2;

/** Cleans the values of one raw column, and remembers the results for as long as they last. */
class Cleaner<Value> {
  /** Up to `lasting`, these three are indexed by raw code. */
  readonly values: (Value | undefined)[] = [undefined];
  readonly noticed = new Map<number, Noticed>();
  flags = new Uint8Array(1);
  lasting = 1;
  /** What was noticed in the last value cleaned. */
  lastNoticed: Noticed | undefined;
  readonly #clean: Clean<Value>;
  readonly #origin: Origin;
  #codes = new Uint32Array(0);

  constructor(clean: Clean<Value>, origin: Omit<Origin, 'notice'>) {
    this.#clean = clean;
    this.#origin = { ...origin, notice: (...notice) => (this.lastNoticed ??= []).push(notice) };
  }

  clean(value: unknown): Value | undefined {
    this.lastNoticed = undefined;
    return this.#clean(value, this.#origin);
  }

  /** Forgets what only the last batch had, and cleans the values that have been added since. */
  catchUp(raw: RawValues): void {
    const { values } = this;
    const flags = (this.flags = withRoom(this.flags, raw.length + 1));
    values.length = this.lasting;
    for (const written of raw.slice(this.lasting - 1, raw.length)) {
      const value = this.clean(written);
      const code = values.push(value) - 1;
      flags[code] = (value === undefined ? 0 : HAS_VALUE) | (this.lastNoticed ? HAS_NOTICES : 0);
      if (this.lastNoticed) this.noticed.set(code, this.lastNoticed);
    }
    this.lasting = values.length;
  }

  /** A result in which no row has a value yet. */
  startBatch(rows: number): Coded<Value> {
    this.#codes = withRoom(this.#codes, rows).fill(0, 0, rows);
    return { codes: this.#codes.subarray(0, rows), values: this.values, lasting: this.lasting };
  }
}

/** The cleaners of one raw column, by the function that cleans and by all else that it depends on. */
type Cleaners = Map<Clean<unknown>, [key: string, Cleaner<unknown>]>;

/** Alerts and jams share columns such as `street`, so each kind keeps its own cleaners. */
const cleanersOfKind = {
  alerts: new WeakMap<RawValues, Cleaners>(),
  jams: new WeakMap<RawValues, Cleaners>(),
};

/** Reads clean values out of the raw columns of one batch, and counts what it notices in them. */
export class ValueReader {
  readonly notices: NoticeCounter;
  readonly dialect: Dialect;
  readonly #dialectKey: string;

  constructor(dialect: Dialect, notices: NoticeCounter) {
    this.notices = notices;
    this.dialect = dialect;
    const { format, feed, countryCodes, dateOrder, dateOrderGuessed } = dialect;
    this.#dialectKey = [format, feed, countryCodes, dateOrder, dateOrderGuessed].join();
  }

  /** A value for each of the rows, from the first source that has one. */
  read<Value>(
    sources: readonly ValueSource[],
    rows: Uint32Array,
    clean: Clean<Value>,
  ): Coded<Value> {
    let result: Coded<Value> | undefined;
    for (const source of sources) {
      const cleaner = this.#cleanerOf(source, clean);
      result ??= cleaner.startBatch(rows.length);
      this.#fill(result, source.column, rows, cleaner);
    }
    return result ?? noValues(rows.length);
  }

  #cleanerOf<Value>(
    { slot, column, decimalMarks = '' }: ValueSource,
    clean: Clean<Value>,
  ): Cleaner<Value> {
    const key = `${this.#dialectKey} ${slot} ${decimalMarks} ${column.path}`;
    const cleaners = cleanersOfKind[this.dialect.feed === 'jams' ? 'jams' : 'alerts'];
    if (!cleaners.has(column.values)) cleaners.set(column.values, new Map());
    const byFunction = cleaners.get(column.values)!;
    let entry = byFunction.get(clean);
    if (entry?.[0] !== key) {
      const origin = { dialect: this.dialect, slot, column: column.path, decimalMarks };
      byFunction.set(clean, (entry = [key, new Cleaner(clean, origin)]));
    }
    entry[1].catchUp(column.values);
    return entry[1] as Cleaner<Value>;
  }

  /** Gives each row that still has no value the one in this column. */
  #fill<Value>(
    { codes, values }: Coded<Value>,
    column: RawColumn,
    rows: Uint32Array,
    cleaner: Cleaner<Value>,
  ): void {
    const { codes: rawCodes, numbers } = column;
    const { flags } = cleaner;
    const isOwnList = values === cleaner.values;
    const first = isOwnList ? copyPlainCodes(rawCodes, rows, flags, codes) : 0;
    if (first === rows.length) return;
    const counts = new Uint32Array(cleaner.noticed.size > 0 ? cleaner.lasting : 0);
    for (let index = first; index < rows.length; index++) {
      if (codes[index] !== 0) continue;
      const row = rows[index]!;
      const raw = rawCodes[row]!;
      if (raw > 0) {
        const flag = flags[raw]!;
        if (flag & HAS_NOTICES) counts[raw]!++;
        if (flag & HAS_VALUE) codes[index] = isOwnList ? raw : values.push(cleaner.values[raw]) - 1;
      } else if (isValue(raw)) {
        const value = cleaner.clean(raw === CODE.number ? numbers[row] : valueAt(column, row));
        if (value !== undefined) codes[index] = values.push(value) - 1;
        if (cleaner.lastNoticed) this.#count(cleaner.lastNoticed, 1);
      }
    }
    for (const [code, noticed] of cleaner.noticed) this.#count(noticed, counts[code]!);
  }

  #count(noticed: Noticed, records: number): void {
    for (const [code, detail] of noticed) this.notices.add(code, records, detail);
  }
}

/**
 * Gives each row the code of its value, where that is clean and nothing was noticed in it.
 *
 * @returns The first row that needs more than that, or the number of rows.
 */
function copyPlainCodes(
  rawCodes: Int32Array,
  rows: Uint32Array,
  flags: Uint8Array,
  codes: Uint32Array,
): number {
  let first = rows.length;
  for (let index = rows.length - 1; index >= 0; index--) {
    const raw = rawCodes[rows[index]!]!;
    if (raw > 0 && flags[raw] === HAS_VALUE) codes[index] = raw;
    else if (isValue(raw)) first = index;
  }
  return first;
}
