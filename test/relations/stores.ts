import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Dexie } from 'dexie';
import { IDBFactory, IDBKeyRange, indexedDB } from 'fake-indexeddb';
import { afterAll, describe } from 'vitest';
import { connect } from '../../src/relations/index.ts';
import { openSqlite } from '../../src/relations/sqlite/index.ts';
import { MODELS, SCHEMA } from './models.ts';

// Dexie looks for IndexedDB once, as it loads, and the test files that run after these share it.
Object.assign(Dexie.dependencies, { indexedDB, IDBKeyRange });

// `open(versions, place)` gives a store. Opening a place again is like opening it in another tab.

const withTestSchema = (kind) => ({
  ...kind,
  /** Connects the test models to a database with their schema, and the given changes to it. */
  async openDatabase(changes = {}, place = kind.newPlace()) {
    const store = await kind.open([{ version: 1, stores: { ...SCHEMA, ...changes } }], place);
    return connect(store, MODELS);
  },
});

export const newDexie = (place = new IDBFactory()) => new Dexie('test', { indexedDB: place });

function dexieStores() {
  return withTestSchema({
    newPlace: () => new IDBFactory(),
    async open(versions, place) {
      const db = newDexie(place);
      for (const { version, stores, upgrade } of versions) {
        db.version(version)
          .stores(stores)
          .upgrade(() => upgrade?.(store));
      }
      const store = connect(db, []);
      await db.open();
      return store;
    },
  });
}

/** Its files are closed and removed after the tests of the enclosing block. */
export function sqliteStores() {
  const folder = mkdtempSync(join(tmpdir(), 'milepost-sqlite-'));
  const opened = [];
  let files = 0;
  afterAll(async () => {
    for (const store of opened) await store.close();
    rmSync(folder, { recursive: true });
  });
  const newPlace = () => join(folder, `${++files}.db`);
  return withTestSchema({
    newPlace,
    async open(versions, place = newPlace()) {
      opened.push(await openSqlite(place, versions));
      return opened.at(-1);
    },
  });
}

/** Defines the same tests for Dexie and for SQLite. */
export function onEachStore(defineTests) {
  describe('on Dexie', () => defineTests(dexieStores()));
  describe('on SQLite', () => defineTests(sqliteStores()));
}
