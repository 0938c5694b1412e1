import { connectionOf } from '../connection.ts';
import { ConfigurationError } from '../errors.ts';
import { relationNamed } from '../query/named-relation.ts';
import { PLAN } from '../query/plan.ts';
import type { PivotLink, Source } from '../query/source.ts';
import { lookUp } from '../storage/lookup.ts';
import { deleteRows } from '../storage/rows.ts';
import type { ModelClass, Row } from '../types.ts';
import { conventionalReferences } from './conventional.ts';
import { detectedLinks, linksDeclaredBy } from './detected.ts';
import { identityOf, referencesOf, usedReferences, type Reference } from './references.ts';

/** Removes the pivot rows that refer to rows of a model, whichever side declares the relation. */
export async function removePivotRows(model: ModelClass, rows: readonly Row[]): Promise<void> {
  const { store } = connectionOf(model);
  for (const { pivotTable, column, key, fixed, filled } of referencesTo(model)) {
    const table = store.table(pivotTable);
    const keys = rows.map((row) => row[key]);
    await deleteRows(table, await lookUp(table, { column, keys, fixed, filled }));
  }
}

/** What relations say comes first. Conventions speak only for tables that nothing else describes. */
function referencesTo(model: ModelClass): Reference[] {
  const { store, models: byName } = connectionOf(model);
  const models = [...new Set([model, ...byName.values()])];
  const known = [...usedReferences(store), ...models.flatMap(pivotLinksOf).flatMap(referencesOf)];

  const references = store.tables().flatMap((table) => {
    const own = known.filter(({ pivotTable }) => pivotTable === table.name);
    const isDescribed = own.length > 0 || models.some((each) => each.table === table.name);
    return isDescribed ? own : conventionalReferences(table, model, models);
  });
  const toModel = references.filter(({ table }) => table === model.table);
  return [...new Map(toModel.map((reference) => [identityOf(reference), reference])).values()];
}

function pivotLinksOf(model: ModelClass): PivotLink[] {
  if (!model.pivots) return detectedLinks(model);
  return model.pivots.flatMap((name) => {
    let source: Source;
    try {
      ({ source } = relationNamed(model, name)[PLAN]);
    } catch (error) {
      // Its conditions may need the attributes of a real model, but its table and columns do not.
      const links = linksDeclaredBy(model, name);
      if (links.length > 0) return links;
      throw error;
    }
    if (source.kind === 'pivot') return source;
    throw new ConfigurationError(
      `${model.modelName} lists "${name}" in its pivots, but that relation is not many-to-many.`,
    );
  });
}
