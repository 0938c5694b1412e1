import { Dexie, type Transaction } from 'dexie';
import { connect } from '../../src/relations/index.ts';
import { MODELS } from '../models/index.ts';
import type { TableName, Tables } from './rows.ts';
import { full, isStorageFull, outdated, refusesBlobs, unavailable } from './storage-problems.ts';

export const SCHEMA_VERSION = 2;

const INDEXES: Record<TableName, string> = {
  meta: 'key',
  teams: 'id',
  users: 'id, &emailKey, teamId',
  preferences: 'id, &userId',
  roles: 'id, &nameKey',
  permissions: 'id',
  role_user: '[userId+roleId], roleId',
  permission_role: '[roleId+permissionId], permissionId',
  datasets: 'id, ownerId',
  contents: 'id, &datasetId',
  views: 'id, datasetId',
  area_sets: 'id, datasetId',
  area_shapes: 'id, &areaSetId',
  descriptions: 'id, &[describableType+describableId]',
  comments: 'id, authorId, [commentableType+commentableId]',
  tags: 'id, &name',
  taggables: '[taggableType+taggableId+tagId], tagId',
  audit: '++id, action',
};

const TABLE_NAMES = Object.keys(INDEXES) as TableName[];

/** The models are bound to one database at a time, so a page's transactions take turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** The workspace's IndexedDB database. */
export class Database {
  readonly #db: Dexie;
  readonly #written = new WeakMap<object, Set<string>>();

  /** `initial` fills a database that does not exist yet. */
  constructor(name: string, initial: () => Partial<Tables>) {
    this.#db = new Dexie(name, { autoOpen: false, cache: 'disabled' });
    this.#db.version(SCHEMA_VERSION).stores(INDEXES);
    this.#db.on('populate', () => this.replaceAll(initial()));
    this.#db.on('versionchange', () => {
      // Holding on would block the tab that is upgrading. The next request finds out what it did.
      this.#db.close();
      return false;
    });
    this.#noteWrites();
  }

  /** Runs work over all tables. If it throws, or the signal aborts first, nothing is stored. */
  transact<T>(mode: 'r' | 'rw', work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    const turn = lastTurn.then(() => this.#transact(mode, work, signal));
    lastTurn = turn.catch(() => undefined);
    return turn;
  }

  /** Whether the running transaction has written to any of these tables. */
  hasWritten(tables: readonly TableName[]): boolean {
    const written = this.#written.get(Dexie.currentTransaction.idbtrans);
    return tables.some((table) => written?.has(table));
  }

  async readAll(): Promise<Tables> {
    const tables = await Promise.all(
      TABLE_NAMES.map(async (name) => [name, await this.#db.table(name).toArray()]),
    );
    return Object.fromEntries(tables) as Tables;
  }

  async replaceAll(tables: Partial<Tables>): Promise<void> {
    for (const name of TABLE_NAMES) {
      await this.#db.table(name).clear();
      await this.#db.table(name).bulkAdd(tables[name] ?? []);
    }
  }

  async #transact<T>(mode: 'r' | 'rw', work: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    await this.#open();
    signal?.throwIfAborted();
    connect(this.#db, MODELS);

    let running: Transaction | undefined;
    const abort = () => {
      try {
        running?.idbtrans.abort();
      } catch {
        // It has committed already, and the caller is about to be told so.
      }
    };
    signal?.addEventListener('abort', abort);
    try {
      return await this.#db.transaction(mode, TABLE_NAMES, async (transaction) => {
        running = transaction;
        signal?.throwIfAborted();
        return await work();
      });
    } catch (error) {
      // Once the browser has aborted, the next call fails first, and only the transaction knows why.
      const causes = [error, running?.idbtrans.error];
      if (causes.some(refusesBlobs)) throw unavailable();
      throw causes.some(isStorageFull) ? full() : error;
    } finally {
      signal?.removeEventListener('abort', abort);
    }
  }

  async #open(): Promise<void> {
    if (this.#db.isOpen()) return;
    await this.#db.open().catch((error: unknown) => {
      throw isStorageFull(error) ? full() : unavailable();
    });
    // Dexie opens a newer database without complaint. It stores ten times the version.
    if (Math.floor(this.#db.backendDB().version / 10) > SCHEMA_VERSION) {
      this.#db.close();
      throw outdated();
    }
  }

  #noteWrites(): void {
    this.#db.use({
      stack: 'dbcore',
      create: (core) => ({
        table: (name) => ({
          ...core.table(name),
          mutate: (request) => {
            const tables = this.#written.get(request.trans) ?? new Set();
            this.#written.set(request.trans, tables.add(name));
            return core.table(name).mutate(request);
          },
        }),
      }),
    });
  }
}
