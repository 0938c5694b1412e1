import { cmp, Dexie } from 'dexie';
import type { Collection, IndexableType, IndexSpec, Table as RawTable } from 'dexie';
import { isIndexable, tokenOf } from '../storage/keys.ts';
import { withoutCollections } from '../storage/storable.ts';
import type { Index, Range, Slice, Table } from '../store.ts';
import type { Row } from '../types.ts';
import { isBytes, valueAt } from '../values.ts';
import { noteWrite, runningOn, transact } from './transactions.ts';

/** IndexedDB has no greatest key, but this one comes after all that are less deeply nested. */
const MAX_KEY = [[[[[[[[]]]]]]]];

type Prefixes = readonly (readonly unknown[])[];

const columnsOf = ({ keyPath }: IndexSpec) => [keyPath ?? []].flat();

/** Values of an index's columns, as IndexedDB takes them. */
const toKey = (values: readonly unknown[]) =>
  (values.length === 1 ? values[0] : values) as IndexableType;

const toPlain = (rows: readonly Row[]) => rows.map((row) => withoutCollections(row));

export class DexieTable implements Table {
  readonly name: string;
  readonly key: Index;
  readonly autoIncrement: boolean;
  readonly indexes: readonly Index[];
  readonly #table: RawTable<Row, IndexableType>;

  constructor(table: RawTable<Row, IndexableType>) {
    const { primKey, indexes } = table.schema;
    this.#table = table;
    this.name = table.name;
    this.key = { columns: columnsOf(primKey), unique: true };
    this.autoIncrement = primKey.auto === true;
    this.indexes = indexes
      .filter(({ multi }) => !multi)
      .map((index) => ({ columns: columnsOf(index), unique: index.unique === true }));
  }

  read(range?: Range, { reverse, offset = 0, limit = Infinity }: Slice = {}): Promise<Row[]> {
    return this.#withoutBytes(range, (rows) => {
      if (reverse) rows = rows.reverse();
      if (offset > 0) rows = rows.offset(offset);
      // IndexedDB takes no limit beyond 32 bits.
      return (limit < 2 ** 32 ? rows.limit(limit) : rows).toArray();
    });
  }

  count(range?: Range): Promise<number> {
    return this.#withoutBytes(range, (rows) => rows.count());
  }

  find(index: Index, prefixes: Prefixes): Promise<Row[]> {
    const [first] = prefixes;
    // A Dexie promise, so that many empty look-ups in a row do not lose the transaction.
    if (!first) return Dexie.Promise.resolve([]);
    if (prefixes.length === 1) return this.read({ index, prefix: first });

    const known = index.columns.slice(0, first.length);
    // Dexie makes an invalid key when it leaves two columns open.
    if (index.columns.length - known.length > 1) return this.#findInSpan(index, known, prefixes);
    return this.#table.where(nameOf(known)).anyOf(prefixes.map(toKey)).toArray();
  }

  insert(rows: readonly Row[]): Promise<unknown[]> {
    return this.#write(rows.length, () => this.#table.bulkAdd(toPlain(rows), { allKeys: true }));
  }

  async put(rows: readonly Row[]): Promise<void> {
    await this.#write(rows.length, () => this.#table.bulkPut(toPlain(rows)));
  }

  delete(keys: readonly unknown[]): Promise<void> {
    return this.#write(keys.length, () => this.#table.bulkDelete(keys as IndexableType[]));
  }

  clear(): Promise<void> {
    return this.#write(1, () => this.#table.clear());
  }

  /**
   * Works on the rows of a range. IndexedDB indexes bytes, and an `Index` does not, so those rows
   * are left out. Checking each row is slow, so that is only done where there may be any.
   */
  #withoutBytes<T>(
    range: Range | undefined,
    work: (rows: Collection<Row>) => Promise<T>,
  ): Promise<T> {
    const rows = this.#within(range);
    if (!range) return work(rows);
    const { index, prefix, lower, upper } = range;
    const open = index.columns.slice(prefix.length);
    // Whatever its key is, every row belongs to its table.
    const isKey = nameOf(index.columns) === nameOf(this.key.columns);
    if (open.length === 0 || (isKey && !lower && !upper)) return work(rows);

    const checked = () =>
      work(rows.filter((row) => open.every((column) => isIndexable(valueAt(row, column)))));
    if (open.length > 1 && !isKey) return checked();
    if (upper && !Array.isArray(upper.value)) return work(rows);
    // Bytes sort after all strings and before all arrays, so the last key tells.
    return this.#within(range)
      .lastKey()
      .then((last: unknown) => {
        const value =
          index.columns.length > 1 ? (last as unknown[] | undefined)?.[prefix.length] : last;
        return Array.isArray(value) || isBytes(value) ? checked() : work(rows);
      });
  }

  #within(range?: Range): Collection<Row> {
    if (!range) return this.#table.toCollection();
    const { index, prefix, lower, upper } = range;
    const name = nameOf(index.columns);
    if (prefix.length === 0 && !lower && !upper) return this.#table.orderBy(name);
    const clause = this.#table.where(name);
    if (prefix.length === index.columns.length) return clause.equals(toKey(prefix));

    if (index.columns.length === 1) {
      const [from, to] = [lower?.value ?? -Infinity, upper?.value ?? MAX_KEY];
      // IndexedDB refuses a range that leaves out its one value twice; once is as empty.
      const includesFrom = !lower?.open || (upper?.open === true && cmp(from, to) === 0);
      return clause.between(from, to, includesFrom, !upper?.open);
    }
    // Among compound keys, [a] comes before all that start with a, and [a, MAX_KEY] after them.
    const from = lower ? [lower.value, ...(lower.open ? [MAX_KEY] : [])] : [];
    const to = upper ? [upper.value, ...(upper.open ? [] : [MAX_KEY])] : [MAX_KEY];
    return clause.between([...prefix, ...from], [...prefix, ...to]);
  }

  async #findInSpan(index: Index, known: string[], prefixes: Prefixes): Promise<Row[]> {
    const sorted = prefixes.toSorted(cmp);
    const span = this.#table
      .where(nameOf(index.columns))
      .between(sorted[0], [...sorted.at(-1)!, MAX_KEY]);
    const wanted = new Set(prefixes.map(tokenOf));
    const rows = await span.toArray();
    return rows.filter((row) => wanted.has(tokenOf(known.map((column) => valueAt(row, column)))));
  }

  async #write<T>(rowCount: number, write: () => Promise<T>): Promise<T> {
    const { db } = this.#table;
    if (!runningOn(db)) return await transact(db, 'rw', () => this.#write(rowCount, write));
    // A write of one row succeeds or changes nothing, but a write of several can fail halfway.
    if (rowCount > 1) noteWrite(this.name);
    try {
      const result = await write();
      if (rowCount > 0) noteWrite(this.name);
      return result;
    } catch (error) {
      // A broken unique index should be a ConstraintError, however many rows were written.
      throw error instanceof Dexie.BulkError ? (error.failures[0] ?? error) : error;
    }
  }
}

function nameOf(columns: readonly string[]): string {
  return columns.length === 1 ? columns[0]! : `[${columns.join('+')}]`;
}
