import { connect } from '../../src/relations/index.ts';
import { MODELS } from './models.ts';

/** The names of some models, in order. */
export async function names(models) {
  return Array.from(await models, ({ name }) => name);
}

export const named = (...list) => list.map((name) => ({ name }));

/** A row as it is stored. */
export async function rowOf(store, table, id) {
  return (await store.table(table).read()).find((row) => row.id === id);
}

/** Connects the test models through a store that notes each read, and how many rows it gave. */
export function recordReads(store) {
  const reads = [];
  const isScan = (range) => !range || (range.prefix?.length === 0 && !range.lower);
  const recording = (table) =>
    new Proxy(table, {
      get: (_, member) => {
        if (typeof table[member] !== 'function') return table[member];
        return (...args) =>
          table[member](...args).then((result) => {
            const isRead = member === 'read' || (member === 'find' && args[1].length > 0);
            if (isRead)
              reads.push({ table: table.name, scan: isScan(args[0]), rows: result.length });
            return result;
          });
      },
    });
  const recorder = {
    name: store.name,
    currentTransaction: store.currentTransaction,
    transaction: (mode, work) => store.transaction(mode, work),
    tables: () => store.tables().map(recording),
    table: (name) => recording(store.table(name)),
  };
  connect(recorder, MODELS);
  return async (work) => {
    reads.length = 0;
    await work();
    return [...reads];
  };
}
