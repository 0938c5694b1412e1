// What the models need from a database. Dexie provides it in `dexie/`, and SQLite in `sqlite/`.
import type { Row } from './types.ts';

/** A database of tables, whose rows are plain objects. */
export interface Store {
  readonly name: string;
  tables(): Table[];
  /** Throws `ConfigurationError` if there is no such table. */
  table(name: string): Table;
  /**
   * Runs work against one state of the database, and keeps its writes only if it succeeds. Calls
   * that the work makes, to models or to tables, join the transaction.
   */
  transaction<T>(mode: Mode, work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** The transaction that the caller runs in, on any store of this kind. */
  readonly currentTransaction: () => Transaction | undefined;
}

export type Mode = 'r' | 'rw';

export interface Transaction {
  /** The tables that it has written to so far. */
  readonly written: ReadonlySet<string>;
}

/** One step in the history of a schema, in the terms of Dexie's `version().stores().upgrade()`. */
export interface SchemaVersion {
  readonly version: number;
  /** The key and the indexes of each new or changed table, such as `'++id, &email'`; `null` drops it. */
  readonly stores: Readonly<Record<string, string | null>>;
  /** Converts the rows of the version before. It does not run on a new database. */
  readonly upgrade?: (store: Store) => Promise<unknown>;
}

/**
 * An index holds the rows that have a number, a date, a string or an array of those in each of its
 * columns. They are in that order of kinds, then in order of value, then in order of key.
 */
export interface Index {
  readonly columns: readonly string[];
  readonly unique: boolean;
}

export interface TableSchema {
  readonly name: string;
  readonly key: Index;
  /** Whether the table numbers the rows that come without a key. */
  readonly autoIncrement: boolean;
  readonly indexes: readonly Index[];
}

export interface Bound {
  readonly value: unknown;
  /** Whether the value itself is left out. */
  readonly open: boolean;
}

/** The part of an index whose first columns hold `prefix`, and whose next one is within bounds. */
export interface Range {
  readonly index: Index;
  readonly prefix: readonly unknown[];
  readonly lower?: Bound;
  readonly upper?: Bound;
}

export interface Slice {
  readonly reverse?: boolean;
  readonly offset?: number;
  readonly limit?: number;
}

/** Rows as they are stored. A table knows nothing of timestamps, the trash or relations. */
export interface Table extends TableSchema {
  /** The rows of a range in the order of its index, or else all rows in order of key. */
  read(range?: Range, slice?: Slice): Promise<Row[]>;
  count(range?: Range): Promise<number>;
  /** The rows with any of some prefixes, which are distinct and equally long, in no given order. */
  find(index: Index, prefixes: readonly (readonly unknown[])[]): Promise<Row[]>;
  /** Adds rows, and returns their keys. */
  insert(rows: readonly Row[]): Promise<unknown[]>;
  /** Stores rows in place of those with the same keys. */
  put(rows: readonly Row[]): Promise<void>;
  /** A compound key is an array. */
  delete(keys: readonly unknown[]): Promise<void>;
  clear(): Promise<void>;
}
