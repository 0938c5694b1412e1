import type { Clean, Origin } from '../fields/field.ts';
import type { NoticeCode, NoticeCounter } from '../notices.ts';
import { CODE, valueAt, type RawColumn, type RawValues } from '../raw-columns.ts';
import type { Dialect } from '../settings.ts';

/** A field's clean values in one batch. Code 0 is a missing value, and `values[0]` is `undefined`. */
export interface Coded<Value> {
  readonly codes: Uint32Array;
  readonly values: (Value | undefined)[];
}

/** A raw column, and the slot that it is read for. */
export interface ValueSource {
  slot: string;
  column: RawColumn;
}

type Noticed = [code: NoticeCode, detail?: string][];

/** Cleans the values of one raw column, and remembers the results for as long as they last. */
class Cleaner<Value> {
  /** These two are indexed by raw code. */
  readonly values: (Value | undefined)[] = [undefined];
  readonly noticed = new Map<number, Noticed>();
  /** What was noticed in the last value cleaned. */
  lastNoticed: Noticed | undefined;
  /** By raw code: its code in a batch, plus the `codesGiven` before that batch. */
  batchCodes = new Float64Array(0);
  codesGiven = 0;
  readonly #clean: Clean<Value>;
  readonly #origin: Origin;

  constructor(clean: Clean<Value>, origin: Omit<Origin, 'notice'>) {
    this.#clean = clean;
    this.#origin = { ...origin, notice: (...notice) => (this.lastNoticed ??= []).push(notice) };
  }

  clean(value: unknown): Value | undefined {
    this.lastNoticed = undefined;
    return this.#clean(value, this.#origin);
  }

  /** Cleans the values that have been added since the last batch. */
  catchUp(raw: RawValues): void {
    for (const value of raw.slice(this.values.length - 1, raw.length)) {
      this.values.push(this.clean(value));
      if (this.lastNoticed) this.noticed.set(this.values.length - 1, this.lastNoticed);
    }
    if (this.batchCodes.length < this.values.length) {
      this.batchCodes = new Float64Array(this.values.length * 2);
    }
  }
}

/** By a column's values, by the function that cleans them, and by all else that it depends on. */
const cleaners = new WeakMap<RawValues, Map<Clean<unknown>, [key: string, Cleaner<unknown>]>>();

/** Reads clean values out of the raw columns of one batch, and counts what it notices in them. */
export class ValueReader {
  readonly notices: NoticeCounter;
  readonly #dialect: Dialect;
  readonly #dialectKey: string;

  constructor(dialect: Dialect, notices: NoticeCounter) {
    this.notices = notices;
    this.#dialect = dialect;
    const { format, feed, countryCodes, dateOrder, dateOrderGuessed } = dialect;
    this.#dialectKey = [format, feed, countryCodes, dateOrder, dateOrderGuessed].join();
  }

  /** A value for each of the rows, from the first source that has one. */
  read<Value>(
    sources: readonly ValueSource[],
    rows: Uint32Array,
    clean: Clean<Value>,
  ): Coded<Value> {
    const result: Coded<Value> = { codes: new Uint32Array(rows.length), values: [undefined] };
    const noticed = new Map<number, Noticed>();
    for (const source of sources) {
      fill(result, noticed, source.column, rows, this.#cleanerOf(source, clean));
    }
    if (noticed.size > 0) this.#count(result, noticed);
    return result;
  }

  #cleanerOf<Value>({ slot, column }: ValueSource, clean: Clean<Value>): Cleaner<Value> {
    const key = `${this.#dialectKey} ${slot} ${column.path}`;
    let byFunction = cleaners.get(column.values);
    if (!byFunction) cleaners.set(column.values, (byFunction = new Map()));
    let entry = byFunction.get(clean);
    if (entry?.[0] !== key) {
      const origin = { dialect: this.#dialect, slot, column: column.path };
      byFunction.set(clean, (entry = [key, new Cleaner(clean, origin)]));
    }
    entry[1].catchUp(column.values);
    return entry[1] as Cleaner<Value>;
  }

  /** An unreadable value had a code only so that its records could be counted. */
  #count({ codes, values }: Coded<unknown>, noticed: Map<number, Noticed>): void {
    const counts = new Uint32Array(values.length);
    for (let index = 0; index < codes.length; index++) {
      const code = codes[index]!;
      counts[code]!++;
      if (values[code] === undefined) codes[index] = 0;
    }
    for (const [code, notices] of noticed) {
      for (const [notice, detail] of notices) this.notices.add(notice, counts[code]!, detail);
    }
  }
}

/** Gives each row that still has no value the one in this column. */
function fill<Value>(
  { codes, values }: Coded<Value>,
  noticed: Map<number, Noticed>,
  column: RawColumn,
  rows: Uint32Array,
  cleaner: Cleaner<Value>,
): void {
  const { codes: rawCodes, numbers } = column;
  const { batchCodes, codesGiven } = cleaner;
  const hasNotices = cleaner.noticed.size > 0;
  for (let index = 0; index < rows.length; index++) {
    if (codes[index] !== 0) continue;
    const row = rows[index]!;
    const raw = rawCodes[row]!;
    let value: Value | undefined;
    let notices: Noticed | undefined;
    if (raw > 0) {
      if (batchCodes[raw]! > codesGiven) {
        codes[index] = batchCodes[raw]! - codesGiven;
        continue;
      }
      value = cleaner.values[raw];
      notices = hasNotices ? cleaner.noticed.get(raw) : undefined;
    } else if (raw === CODE.number || raw === CODE.object) {
      value = cleaner.clean(raw === CODE.number ? numbers[row] : valueAt(column, row));
      notices = cleaner.lastNoticed;
    }
    if (value === undefined && !notices) continue;
    const code = (codes[index] = values.push(value) - 1);
    if (notices) noticed.set(code, notices);
    if (raw > 0) batchCodes[raw] = codesGiven + code;
  }
  cleaner.codesGiven += values.length;
}
