import { Dexie, type Transaction } from 'dexie';
import { connectionOf, pinConnection } from '../connection.ts';
import type { ModelClass } from '../types.ts';

const haveWritten = new WeakSet<Transaction>();

/**
 * Gives work one of Dexie's own promises. Awaiting one renews the hold on the current transaction,
 * which a long run of native awaits without database work would lose. Dexie's `all` takes a hold of
 * its own for the work, without which calls that run side by side would share one, and lose it.
 */
export function inZone<T>(work: () => Promise<T>): Promise<T> {
  const held = new Dexie.Promise<T[]>((resolve) => resolve(Dexie.Promise.all([work()])));
  return held.then(([result]) => result!);
}

function outerTransaction(db: Dexie): Transaction | undefined {
  const current = Dexie.currentTransaction as Transaction | null;
  return current?.db === db ? current : undefined;
}

/** Runs reads against one state of the database, in the caller's transaction if there is one. */
export function reading<T>(model: ModelClass, work: () => Promise<T>): Promise<T> {
  return inZone(() => {
    const connection = connectionOf(model);
    const { db } = connection;
    if (outerTransaction(db)) return work();
    // Dexie follows native awaits only in a scope that is itself declared async.
    return db.transaction('r', db.tables, async (transaction) => {
      pinConnection(transaction, connection);
      return await work();
    });
  });
}

/**
 * Runs writes atomically. Inside the caller's transaction it opens a nested one: Dexie runs those
 * one at a time, and rolls the outer one back if one fails, so no write is ever left half done.
 */
export function writing<T>(model: ModelClass, work: () => Promise<T>): Promise<T> {
  const outcome = inZone(() => {
    const connection = connectionOf(model);
    const { db } = connection;
    const tables = outerTransaction(db)?.storeNames ?? db.tables.map(({ name }) => name);
    return db.transaction('rw', tables, async (transaction) => {
      pinConnection(transaction, connection);
      try {
        return { result: await work() };
      } catch (error) {
        if (haveWritten.has(transaction)) throw error;
        // With nothing to undo, the error is thrown outside, and the outer transaction can go on.
        return { error };
      }
    });
  });
  return outcome.then((settled) => {
    if ('error' in settled) throw settled.error;
    return settled.result;
  });
}

/** Records that a failure of the current `writing` would have something to undo. */
export function noteWrite(): void {
  haveWritten.add(Dexie.currentTransaction);
}
