import { setTimeout as sleep } from 'node:timers/promises';
import { Dexie } from 'dexie';
import type Libsql from 'libsql';
import { ConfigurationError } from '../errors.ts';

export type SqlValue = string | number | null;

/** How long to wait for a lock that another program holds. */
export const LOCK_TIMEOUT_MS = 5000;
const LOCK_RETRY_MS = 10;

const codeOf = (error: unknown) => String((error as { code?: unknown } | null)?.code);

/** Loads `libsql`, which only those who use SQLite need to install. */
export async function loadDriver(): Promise<typeof Libsql> {
  try {
    return (await import('libsql')).default;
  } catch (cause) {
    const problem = codeOf(cause) === 'ERR_MODULE_NOT_FOUND' ? 'is not installed' : 'did not load';
    throw new ConfigurationError(
      `SQLite needs the package libsql, which ${problem}. Run: npm install libsql`,
      { cause },
    );
  }
}

/** Makes any name safe to put in SQL. Values are always bound instead. */
export const quote = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** One connection to a database, which prepares each statement once. */
export class SqliteConnection {
  readonly #db: Libsql.Database;
  readonly #statements = new Map<string, Libsql.Statement<[SqlValue[]]>>();

  constructor(db: Libsql.Database) {
    this.#db = db;
  }

  get inTransaction(): boolean {
    return this.#db.inTransaction;
  }

  /** The first column of each row that a query gives. */
  column<T extends SqlValue>(sql: string, values: SqlValue[] = []): T[] {
    const rows = this.#prepare(sql).raw().all(values) as [T][];
    return rows.map(([value]) => value);
  }

  run(sql: string, values: SqlValue[]): void {
    try {
      this.#prepare(sql).run(values);
    } catch (error) {
      // The error that Dexie gives, so that one `catch` serves both stores.
      if (codeOf(error) !== 'SQLITE_CONSTRAINT_UNIQUE') throw error;
      throw new Dexie.ConstraintError((error as Error).message);
    }
  }

  exec(sql: string): void {
    this.#db.exec(sql);
  }

  /** Waits for a lock between tries. SQLite's own way of waiting would block the whole process. */
  async execWhenFree(sql: string): Promise<void> {
    const deadline = performance.now() + LOCK_TIMEOUT_MS;
    for (;;) {
      try {
        this.exec(sql);
        return;
      } catch (error) {
        if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
        await sleep(LOCK_RETRY_MS);
      }
    }
  }

  close(): void {
    this.#statements.clear();
    this.#db.close();
  }

  #prepare(sql: string): Libsql.Statement<[SqlValue[]]> {
    const statement = this.#statements.get(sql) ?? this.#db.prepare<[SqlValue[]]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}
