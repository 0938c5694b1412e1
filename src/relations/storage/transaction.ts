// Both functions return Dexie's own promises: awaiting one renews the caller's hold on an outer
// transaction, which a long run of native promises would lose.
import { Dexie, type Transaction } from 'dexie';
import { connectionOf } from '../connection.ts';
import type { ModelClass } from '../types.ts';

function outerTransaction(db: Dexie): Transaction | undefined {
  const current = Dexie.currentTransaction as Transaction | null;
  return current?.db === db ? current : undefined;
}

function attempt<T>(work: () => Promise<T>): Promise<T> {
  return new Dexie.Promise<T>((resolve) => resolve(work()));
}

/** Runs reads against one state of the database, in the caller's transaction if there is one. */
export function reading<T>(model: ModelClass, work: () => Promise<T>): Promise<T> {
  return attempt(() => {
    const { db } = connectionOf(model);
    if (outerTransaction(db)) return work();
    // Dexie follows native awaits only in a scope that is itself declared async.
    return db.transaction('r', db.tables, async () => await work());
  });
}

/**
 * Runs writes atomically. Inside the caller's transaction it opens a nested one: Dexie runs those
 * one at a time, and rolls the outer one back if one fails, so no write is ever left half done.
 */
export function writing<T>(model: ModelClass, work: () => Promise<T>): Promise<T> {
  return attempt(() => {
    const { db } = connectionOf(model);
    const tables = outerTransaction(db)?.storeNames ?? db.tables.map(({ name }) => name);
    return db.transaction('rw', tables, async () => await work());
  });
}
