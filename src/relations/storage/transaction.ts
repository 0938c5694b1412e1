import { connectionOf, pinConnection } from '../connection.ts';
import type { Mode } from '../store.ts';
import type { ModelClass } from '../types.ts';

/** Runs reads against one state of the database, in the caller's transaction if there is one. */
export function reading<T>(model: ModelClass, work: () => Promise<T>): Promise<T> {
  return transact(model, 'r', work);
}

/** Runs writes atomically, in the caller's transaction if there is one. */
export function writing<T>(model: ModelClass, work: () => Promise<T>): Promise<T> {
  return transact(model, 'rw', work);
}

// Not async, because the caller must get the store's own promise: Dexie's keeps its transaction.
function transact<T>(model: ModelClass, mode: Mode, work: () => Promise<T>): Promise<T> {
  try {
    const connection = connectionOf(model);
    return connection.store.transaction(mode, (transaction) => {
      pinConnection(transaction, connection);
      return work();
    });
  } catch (error) {
    return Promise.reject(error as Error);
  }
}
