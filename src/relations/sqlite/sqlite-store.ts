import { resolve } from 'node:path';
import { noSuchTable } from '../errors.ts';
import type { SchemaVersion, Store } from '../store.ts';
import { migrate, type Schema } from './migrate.ts';
import { Pool } from './pool.ts';
import { loadDriver, LOCK_TIMEOUT_MS, SqliteConnection } from './sqlite-connection.ts';
import { SqliteTable } from './sqlite-table.ts';
import { currentTransaction, Transactions } from './transactions.ts';

const IN_MEMORY = ':memory:';

/** How many transactions can read at once. Each takes a connection, and so open files. */
const MAX_READERS = 64;

export interface SqliteStore extends Store {
  /** Waits for the transactions that have been started, and closes the database. */
  close(): Promise<void>;
}

/**
 * Opens or creates a SQLite file, and migrates it to the last of the versions.
 *
 * @example
 * const store = await openSqlite('app.db', [{ version: 1, stores: { users: '++id, &email' } }]);
 * connect(store, [User]);
 */
export async function openSqlite(
  path: string,
  versions: readonly SchemaVersion[],
): Promise<SqliteStore> {
  const Driver = await loadDriver();
  // libsql would take a URL for a server, and a resolved path never is one.
  const file = path === IN_MEMORY ? path : resolve(path);
  const connections: SqliteConnection[] = [];
  const open = (timeout: number) => {
    try {
      const connection = new SqliteConnection(new Driver(file, { timeout }));
      connections.push(connection);
      return connection;
    } catch (cause) {
      throw new Error(`Cannot open "${file}". Its folder must exist and be writable.`, { cause });
    }
  };

  const writer = open(0);
  const writers = new Pool(1, () => writer);
  // A database in memory belongs to one connection, so there readers take turns with writers.
  const readers = path === IN_MEMORY ? writers : new Pool(MAX_READERS, () => open(LOCK_TIMEOUT_MS));
  const transactions = new Transactions({ r: readers, rw: writers });
  const schema: Schema = new Map();

  const store: SqliteStore = {
    name: path,
    currentTransaction,
    tables: () => [...schema.keys()].map((name) => store.table(name)),
    table(name) {
      const table = schema.get(name);
      if (!table) throw noSuchTable(path, name);
      return new SqliteTable(table, transactions);
    },
    transaction: (mode, work) => transactions.run(mode, work),
    async close() {
      await transactions.close();
      // libsql only lets go of the file when its statements are collected, so empty the log now.
      if (connections.length > 0) writer.exec('PRAGMA wal_checkpoint(TRUNCATE)');
      for (const connection of connections.splice(0)) connection.close();
    },
  };

  try {
    // With a write-ahead log, readers never wait. FULL makes a commit survive a power cut.
    await writer.execWhenFree('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL');
    await transactions.run('rw', () => migrate(store, schema, writer, versions));
  } catch (error) {
    writer.close();
    throw error;
  }
  return store;
}
