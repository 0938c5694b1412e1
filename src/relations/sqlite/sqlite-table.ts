import { Dexie } from 'dexie';
import { isIndexable, primaryKeyOf } from '../storage/keys.ts';
import { withoutCollections } from '../storage/storable.ts';
import type { Index, Range, Slice, Table, TableSchema } from '../store.ts';
import type { Row } from '../types.ts';
import { valueAt } from '../values.ts';
import { toIndexValue } from './index-values.ts';
import { decodeRow, encodeRow } from './row-json.ts';
import {
  indexedColumnsOf,
  indexNameOf,
  ROW_COLUMN,
  SCHEMA_TABLE,
  sortColumnsOf,
} from './schema.ts';
import { quote, type SqliteConnection, type SqlValue } from './sqlite-connection.ts';
import type { Transactions } from './transactions.ts';

/** `find` asks for this many prefixes at a time. A few fixed sizes need few prepared statements. */
const BATCH_SIZES = [1, 16, 256];

const placeholders = (count: number) => `(${Array(count).fill('?').join()})`;

export class SqliteTable implements Table {
  readonly name: string;
  readonly key: Index;
  readonly autoIncrement: boolean;
  readonly indexes: readonly Index[];
  readonly #transactions: Transactions;

  constructor({ name, key, autoIncrement, indexes }: TableSchema, transactions: Transactions) {
    this.name = name;
    this.key = key;
    this.autoIncrement = autoIncrement;
    this.indexes = indexes;
    this.#transactions = transactions;
  }

  read(range = this.#whole(), { reverse, offset = 0, limit = Infinity }: Slice = {}) {
    const { sql, values } = this.#within(range);
    const order = sortColumnsOf(this, range.index).map((c) => quote(c) + (reverse ? ' DESC' : ''));
    const query = `SELECT ${ROW_COLUMN} ${sql} ORDER BY ${order.join()} LIMIT ? OFFSET ?`;
    const slice = [limit, offset].map((count) => Math.min(count, Number.MAX_SAFE_INTEGER));
    return this.#read((db) => db.column<string>(query, [...values, ...slice]).map(decodeRow));
  }

  count(range = this.#whole()): Promise<number> {
    const { sql, values } = this.#within(range);
    return this.#read((db) => db.column<number>(`SELECT count(*) ${sql}`, values)[0]!);
  }

  find(index: Index, prefixes: readonly (readonly unknown[])[]): Promise<Row[]> {
    const width = prefixes[0]?.length ?? 0;
    const size = BATCH_SIZES.find((each) => each >= prefixes.length) ?? BATCH_SIZES.at(-1)!;
    const matches = index.columns.map(
      (column, i) =>
        `stored.${quote(column)} ${i < width ? `= wanted.column${i + 1}` : 'NOT NULL'}`,
    );
    const query = `SELECT ${ROW_COLUMN}
      FROM (VALUES ${Array(size).fill(placeholders(width)).join()}) AS wanted
      CROSS JOIN ${quote(this.name)} AS stored INDEXED BY ${indexNameOf(this, index)}
      ON ${matches.join(' AND ')}`;

    return this.#read((db) => {
      const rows: Row[] = [];
      for (let start = 0; start < prefixes.length; start += size) {
        const given = prefixes.slice(start, start + size).flat();
        // Beyond the given values comes `null`, which matches nothing.
        const values = Array.from({ length: size * width }, (_, i) => toIndexValue(given[i]));
        for (const json of db.column<string>(query, values)) rows.push(decodeRow(json));
      }
      return rows;
    });
  }

  insert(rows: readonly Row[]): Promise<unknown[]> {
    return this.#store(rows, '');
  }

  async put(rows: readonly Row[]): Promise<void> {
    const columns = [...indexedColumnsOf(this), ROW_COLUMN].map(quote);
    const changes = columns.map((column) => `${column} = excluded.${column}`);
    const key = this.key.columns.map(quote);
    await this.#store(rows, `ON CONFLICT (${key.join()}) DO UPDATE SET ${changes.join()}`);
  }

  delete(keys: readonly unknown[]): Promise<void> {
    const { columns } = this.key;
    const matches = columns.map((column) => `${quote(column)} = ?`);
    const statement = `DELETE FROM ${quote(this.name)} WHERE ${matches.join(' AND ')}`;
    return this.#write(keys.length, (db) => {
      for (const key of keys) {
        db.run(statement, (columns.length > 1 ? (key as unknown[]) : [key]).map(toIndexValue));
      }
    });
  }

  clear(): Promise<void> {
    return this.#write(1, (db) => db.run(`DELETE FROM ${quote(this.name)}`, []));
  }

  #whole(): Range {
    return { index: this.key, prefix: [] };
  }

  /** The FROM and WHERE of a range. */
  #within({ index, prefix, lower, upper }: Range): { sql: string; values: SqlValue[] } {
    const columns = index.columns.map(quote);
    const open = columns.slice(prefix.length);
    const conditions = [
      ...prefix.map((_, i) => `${columns[i]!} = ?`),
      ...(lower ? [`${open[0]!} ${lower.open ? '>' : '>='} ?`] : []),
      ...(upper ? [`${open[0]!} ${upper.open ? '<' : '<='} ?`] : []),
      ...(index === this.key ? [] : open.slice(lower || upper ? 1 : 0).map((c) => `${c} NOT NULL`)),
    ];
    const where = conditions.length > 0 ? `WHERE ${conditions.join(' AND ')}` : '';
    const bounds = [lower, upper].flatMap((bound) => (bound ? [bound.value] : []));
    return {
      sql: `FROM ${quote(this.name)} INDEXED BY ${indexNameOf(this, index)} ${where}`,
      values: [...prefix, ...bounds].map(toIndexValue),
    };
  }

  #store(rows: readonly Row[], onConflict: string): Promise<unknown[]> {
    const columns = indexedColumnsOf(this);
    const statement = `INSERT INTO ${quote(this.name)} (${columns.map(quote).join()}, ${ROW_COLUMN})
      VALUES ${placeholders(columns.length + 1)} ${onConflict}`;

    return this.#write(rows.length, async (db) => {
      const keys: unknown[] = [];
      const plain = rows.map((row) => withoutCollections(row));
      for (const row of this.autoIncrement ? this.#numbered(db, plain) : plain) {
        const key = primaryKeyOf(this, row);
        if (!isIndexable(key))
          throw new Dexie.DataError(`A row of "${this.name}" has no valid key.`);
        const values = columns.map((column) => toIndexValue(valueAt(row, column)));
        db.run(statement, [...values, await encodeRow(row)]);
        keys.push(key);
      }
      return keys;
    });
  }

  /** Gives each row without a key a number above all that the table has had, as IndexedDB does. */
  #numbered(db: SqliteConnection, rows: readonly Row[]): Row[] {
    const column = this.key.columns[0]!;
    let last = db.column<number>(`SELECT lastKey FROM ${SCHEMA_TABLE} WHERE name = ?`, [
      this.name,
    ])[0]!;
    const numbered = rows.map((row) => {
      const key = row[column];
      if (typeof key === 'number' && key > last) last = Math.floor(key);
      return key === undefined ? { ...row, [column]: ++last } : row;
    });
    db.run(`UPDATE ${SCHEMA_TABLE} SET lastKey = ? WHERE name = ?`, [last, this.name]);
    return numbered;
  }

  #read<T>(work: (db: SqliteConnection) => T): Promise<T> {
    return this.#transactions.run('r', ({ connection }) => work(connection));
  }

  #write<T>(rowCount: number, work: (db: SqliteConnection) => T | Promise<T>): Promise<T> {
    return this.#transactions.run('rw', ({ connection, written }) => {
      if (rowCount > 0) written.add(this.name);
      return work(connection);
    });
  }
}
