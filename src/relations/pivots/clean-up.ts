import { connectionOf } from '../connection.ts';
import { lookUp } from '../storage/lookup.ts';
import { deleteRows } from '../storage/rows.ts';
import type { ModelClass, Row } from '../types.ts';
import { conventionalReferences } from './conventional.ts';
import { declaredLinks } from './declared.ts';
import { identityOf, referencesOf, usedReferences, type Reference } from './references.ts';

/** Removes the pivot rows that refer to rows of a model, whichever side declares the relation. */
export async function removePivotRows(model: ModelClass, rows: readonly Row[]): Promise<void> {
  const { db } = connectionOf(model);
  for (const { pivotTable, column, key, fixed, filled } of referencesTo(model)) {
    const store = db.table<Row>(pivotTable);
    const keys = rows.map((row) => row[key]);
    await deleteRows(store, await lookUp(store, { column, keys, fixed, filled }));
  }
}

/** What relations say comes first. Conventions speak only for tables that nothing else describes. */
function referencesTo(model: ModelClass): Reference[] {
  const { db, models: byName } = connectionOf(model);
  const models = [...new Set([model, ...byName.values()])];
  const known = [...usedReferences(db), ...models.flatMap(declaredLinks).flatMap(referencesOf)];

  // The library writes to no table whose keys are kept outside its rows.
  const tables = db.tables.filter(({ schema }) => schema.primKey.keyPath);
  const references = tables.flatMap((table) => {
    const own = known.filter(({ pivotTable }) => pivotTable === table.name);
    const isDescribed = own.length > 0 || models.some((each) => each.table === table.name);
    return isDescribed ? own : conventionalReferences(table, model, models);
  });
  const toModel = references.filter(({ table }) => table === model.table);
  return [...new Map(toModel.map((reference) => [identityOf(reference), reference])).values()];
}
