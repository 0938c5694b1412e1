import { Dexie, type Transaction as DexieTransaction } from 'dexie';
import type { Database } from '../src/backend/host.ts';
import { MODELS } from '../src/backend/models/index.ts';
import { recoverWorkspacePermission } from '../src/backend/people/lock-out.ts';
import { hasCause, ProblemError } from '../src/backend/problems.ts';
import type { Tables } from '../src/backend/storage/rows.ts';
import { INDEXES, replaceTables } from '../src/backend/storage/tables.ts';
import { connect, type Mode, type Store, type Transaction } from '../src/relations/index.ts';

const SCHEMA_VERSION = 3;

type Work<T> = (transaction: Transaction) => Promise<T>;

/** The models are bound to one database at a time, so a page's transactions take turns. */
let lastTurn: Promise<unknown> = Promise.resolve();

/** The workspace's IndexedDB database. */
export class BrowserDatabase implements Database {
  readonly store: Store;
  readonly #db: Dexie;

  /** `initial` fills a database that does not exist yet. */
  constructor(name: string, initial: () => Partial<Tables>) {
    this.#db = new Dexie(name, { autoOpen: false, cache: 'disabled' });
    this.#db.version(SCHEMA_VERSION).stores(INDEXES).upgrade(recoverWorkspacePermission);
    this.store = connect(this.#db, []);
    this.#db.on('populate', () => replaceTables(this.store, initial()));
    this.#db.on('versionchange', () => {
      // Holding on would block the tab that is upgrading. The next request finds out what it did.
      this.#db.close();
      return false;
    });
  }

  transact<T>(mode: Mode, work: Work<T>, signal?: AbortSignal): Promise<T> {
    const turn = lastTurn.then(() => this.#transact(mode, work, signal));
    lastTurn = turn.catch(() => undefined);
    return turn;
  }

  async #transact<T>(mode: Mode, work: Work<T>, signal?: AbortSignal): Promise<T> {
    connect(this.store, MODELS);
    await this.#open();
    signal?.throwIfAborted();

    let running: DexieTransaction | undefined;
    const abort = () => {
      try {
        running?.idbtrans.abort();
      } catch {
        // It has committed already, and the caller is about to be told so.
      }
    };
    signal?.addEventListener('abort', abort);
    try {
      return await this.store.transaction(mode, async (transaction) => {
        running = Dexie.currentTransaction;
        signal?.throwIfAborted();
        return await work(transaction);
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
      throw new ProblemError(
        'schema-outdated',
        'A newer version of Milepost has updated this workspace. Reload the page to go on.',
      );
    }
  }
}

const unavailable = () =>
  new ProblemError(
    'storage-unavailable',
    'Milepost keeps its workspace in the browser’s IndexedDB, which is unavailable. Allow this site to store data, or leave private browsing, and reload the page.',
  );

const full = () =>
  new ProblemError(
    'storage-full',
    'There is no room left in the browser’s storage, so nothing was saved. Delete datasets permanently, or free some disk space.',
  );

/** Safari's private windows have IndexedDB, but refuse to put a Blob in it. */
const refusesBlobs = (error: unknown) =>
  hasCause(error, 'UnknownError', /Blob/) || hasCause(error, 'DataCloneError', /BlobURL/);

const isStorageFull = (error: unknown) => hasCause(error, 'QuotaExceededError');
