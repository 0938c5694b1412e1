import { Dexie, type Transaction as DexieTransaction } from 'dexie';
import type { Mode, Transaction } from '../store.ts';

type Work<T> = (transaction: Transaction) => Promise<T>;

/** The transactions that were opened here, as opposed to those that the caller opened on Dexie. */
const opened = new WeakMap<DexieTransaction, { readonly written: Set<string> }>();

export function currentTransaction(): Transaction | undefined {
  return opened.get(Dexie.currentTransaction);
}

/** Dexie's own transaction, if the caller runs in one on this database. */
export function runningOn(db: Dexie): DexieTransaction | undefined {
  const current = Dexie.currentTransaction as DexieTransaction | null;
  return current?.db === db ? current : undefined;
}

/** Records a write to a table in the current transaction, and in those around it. */
export function noteWrite(table: string): void {
  let transaction = Dexie.currentTransaction as DexieTransaction | null | undefined;
  for (; transaction; transaction = transaction.parent) opened.get(transaction)?.written.add(table);
}

/**
 * Gives work one of Dexie's own promises. Awaiting one renews the hold on the current transaction,
 * which a long run of native awaits without database work would lose. Dexie's `all` takes a hold of
 * its own for the work, without which calls that run side by side would share one, and lose it.
 */
function inZone<T>(work: () => Promise<T>): Promise<T> {
  const held = new Dexie.Promise<T[]>((resolve) => resolve(Dexie.Promise.all([work()])));
  return held.then(([result]) => result!);
}

/**
 * Inside another transaction, reads simply join it, and writes open a nested one. Dexie runs those
 * one at a time, and rolls the outer one back if one fails, so no write is ever left half done.
 */
export function transact<T>(db: Dexie, mode: Mode, work: Work<T>): Promise<T> {
  const outer = runningOn(db);
  if (outer && mode === 'r') return inZone(() => work({ written: new Set() }));

  const tables = outer?.storeNames ?? db.tables.map(({ name }) => name);
  const outcome = inZone(() =>
    // Dexie follows native awaits only in a scope that is itself declared async.
    db.transaction(mode, tables, async (dexieTransaction) => {
      const transaction = { written: new Set<string>() };
      opened.set(dexieTransaction, transaction);
      try {
        return { result: await work(transaction) };
      } catch (error) {
        if (!outer || transaction.written.size > 0) throw error;
        // With nothing to undo, the error is thrown outside, and the outer transaction can go on.
        return { error };
      }
    }),
  );
  return outcome.then((settled) => {
    if ('error' in settled) throw settled.error;
    return settled.result;
  });
}
