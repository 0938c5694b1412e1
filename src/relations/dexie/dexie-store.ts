import type { Dexie, IndexableType, Table as RawTable } from 'dexie';
import { noNamedKey, noSuchTable } from '../errors.ts';
import type { Mode, Store, Table, Transaction } from '../store.ts';
import type { Row } from '../types.ts';
import { DexieTable } from './dexie-table.ts';
import { currentTransaction, runningOn, transact } from './transactions.ts';

/** A Dexie database as a store. Dexie keeps the schema and runs the migrations. */
export class DexieStore implements Store {
  static readonly #stores = new WeakMap<Dexie, DexieStore>();
  readonly #db: Dexie;
  readonly currentTransaction = currentTransaction;

  private constructor(db: Dexie) {
    this.#db = db;
  }

  /** The one store of a database. */
  static of(db: Dexie): DexieStore {
    const store = this.#stores.get(db) ?? new DexieStore(db);
    this.#stores.set(db, store);
    return store;
  }

  get name(): string {
    return this.#db.name;
  }

  /** Leaves out the tables whose keys are kept outside their rows, which no model can use. */
  tables(): Table[] {
    const usable = this.#db.tables.filter(({ schema }) => schema.primKey.keyPath);
    return usable.map(({ name }) => this.table(name));
  }

  table(name: string): Table {
    // During an upgrade the tables are those of its version, which only its transaction knows.
    const running = runningOn(this.#db);
    const native = running?.idbtrans as { mode: string } | undefined;
    const table =
      running && native?.mode === 'versionchange'
        ? running.table(name)
        : this.#db.tables.find((each) => each.name === name);
    if (!table) throw noSuchTable(this.name, name);
    if (!table.schema.primKey.keyPath) throw noNamedKey(name);
    return new DexieTable(table as RawTable<Row, IndexableType>);
  }

  transaction<T>(mode: Mode, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return transact(this.#db, mode, work);
  }
}
