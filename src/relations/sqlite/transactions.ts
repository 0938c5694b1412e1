import { AsyncLocalStorage } from 'node:async_hooks';
import type { Mode, Transaction } from '../store.ts';
import { Pool } from './pool.ts';
import type { SqliteConnection } from './sqlite-connection.ts';

export interface SqliteTransaction extends Transaction {
  readonly connection: SqliteConnection;
  readonly written: Set<string>;
}

type Work<T> = (transaction: SqliteTransaction) => T | Promise<T>;

/** A transaction, or a call inside one. */
interface Scope extends SqliteTransaction {
  readonly owner: Transactions;
  readonly mode: Mode;
  /** The scope that was running when this one began, on whichever database. */
  readonly outer: Scope | undefined;
  /** The calls inside it take turns, so that none sees or undoes half of another. */
  readonly turns: Pool<SqliteConnection>;
  state: 'running' | 'succeeded' | 'failed';
}

const running = new AsyncLocalStorage<Scope>();

export const currentTransaction = (): Transaction | undefined => running.getStore();

/** The transactions of one database. Each has a connection to itself for as long as it awaits. */
export class Transactions {
  readonly #pools: Record<Mode, Pool<SqliteConnection>>;
  readonly #unfinished = new Set<Promise<unknown>>();
  #closed = false;

  constructor(pools: Record<Mode, Pool<SqliteConnection>>) {
    this.#pools = pools;
  }

  async run<T>(mode: Mode, work: Work<T>): Promise<T> {
    const parent = this.#enclosing();
    if (parent) {
      // The parent may have ended by the time that this call has its turn.
      return await parent.turns.use(() =>
        parent.state === 'running' ? this.#runInside(parent, mode, work) : this.run(mode, work),
      );
    }
    if (this.#closed) throw new Error('The database is closed.');
    const result = this.#pools[mode].use((connection) => this.#runAlone(connection, mode, work));
    this.#unfinished.add(result);
    return await result.finally(() => this.#unfinished.delete(result));
  }

  /** Refuses new transactions, and waits for those that have been asked for. */
  async close(): Promise<void> {
    if (this.#enclosing()) throw new Error('The database cannot be closed inside a transaction.');
    this.#closed = true;
    await Promise.allSettled(this.#unfinished);
  }

  /** A call that outlives its transaction runs by itself, unless that one was rolled back. */
  #enclosing(): Scope | undefined {
    for (let scope = running.getStore(); scope; scope = scope.outer) {
      if (scope.owner !== this || scope.state === 'succeeded') continue;
      if (scope.state === 'running') return scope;
      throw rolledBack();
    }
    return undefined;
  }

  async #runAlone<T>(connection: SqliteConnection, mode: Mode, work: Work<T>): Promise<T> {
    await connection.execWhenFree(mode === 'rw' ? 'BEGIN IMMEDIATE' : 'BEGIN');
    return await finish(this.#scope(connection, mode), work, 'COMMIT', 'ROLLBACK');
  }

  async #runInside<T>(parent: Scope, mode: Mode, work: Work<T>): Promise<T> {
    const { connection } = parent;
    if (mode === 'rw' && parent.mode === 'r') throw new Error('The transaction is read-only.');
    // After some errors, such as a full disk, SQLite rolls everything back by itself.
    if (!connection.inTransaction) throw rolledBack();

    const scope = this.#scope(connection, mode);
    connection.exec('SAVEPOINT call');
    const result = await finish(scope, work, 'RELEASE call', 'ROLLBACK TO call; RELEASE call');
    for (const table of scope.written) parent.written.add(table);
    return result;
  }

  #scope(connection: SqliteConnection, mode: Mode): Scope {
    return {
      connection,
      mode,
      owner: this,
      outer: running.getStore(),
      turns: new Pool(1, () => connection),
      written: new Set(),
      state: 'running',
    };
  }
}

/** Runs work in a scope, and ends the scope after the calls that the work has started. */
async function finish<T>(scope: Scope, work: Work<T>, keep: string, undo: string): Promise<T> {
  try {
    const result = await running.run(scope, work, scope);
    await scope.turns.use((connection) => {
      if (!connection.inTransaction) throw rolledBack();
      connection.exec(keep);
      scope.state = 'succeeded';
    });
    return result;
  } catch (error) {
    await scope.turns.use((connection) => {
      scope.state = 'failed';
      if (connection.inTransaction) connection.exec(undo);
    });
    throw error;
  }
}

const rolledBack = () => new Error('The transaction that this call belongs to was rolled back.');
