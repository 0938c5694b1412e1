/** The names of some models, in order. */
export async function names(models) {
  return Array.from(await models, ({ name }) => name);
}

export const named = (...list) => list.map((name) => ({ name }));

/** Records each read that reaches IndexedDB. Call it before the database opens. */
export function recordReads(db) {
  const reads = [];
  const KEY_RANGE_ANY = 3;
  const record = (table, method) => (request) => {
    reads.push({ table: table.name, scan: request.query?.range.type === KEY_RANGE_ANY });
    return table[method](request);
  };
  db.use({
    stack: 'dbcore',
    create: (core) => ({
      ...core,
      table(name) {
        const table = core.table(name);
        const methods = ['get', 'getMany', 'query', 'openCursor', 'count'];
        return { ...table, ...Object.fromEntries(methods.map((m) => [m, record(table, m)])) };
      },
    }),
  });
  return async (work) => {
    reads.length = 0;
    await work();
    return [...reads];
  };
}
