import { connectionOf, storeOf } from '../connection.ts';
import { ConfigurationError } from '../errors.ts';
import { isAsync, methodsOf } from '../model/methods.ts';
import { classOf } from '../model/state.ts';
import { isPlanned, PLAN } from '../query/plan.ts';
import type { PivotLink } from '../query/source.ts';
import { lookUp } from '../storage/lookup.ts';
import { deleteRows } from '../storage/rows.ts';
import type { ModelClass, Row } from '../types.ts';
import { pivotModelOf } from './pivot-model.ts';

// Minifiers keep property names, so this holds in a production bundle too.
const DECLARES_PIVOT = /\.(belongsToMany|morphToMany|morphedByMany)\(/;

/**
 * The many-to-many relations of a model. Only calling a method reveals its relation, and other
 * methods may have effects, so it calls just those whose source declares one.
 */
function pivotLinksOf(model: ModelClass): PivotLink[] {
  return [...methodsOf(model).values()]
    .filter((method) => method.length === 0 && !isAsync(method))
    .filter((method) => DECLARES_PIVOT.test(method.toString()))
    .map((method) => ifInSchema(() => method.call(new model())))
    .filter(isPlanned)
    .map((relation) => relation[PLAN].source)
    .filter((source) => source.kind === 'pivot');
}

/** A relation to a table that this database lacks has no rows, and must not block a deletion. */
function ifInSchema<T>(resolve: () => T): T | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof ConfigurationError) return undefined;
    throw error;
  }
}

/** The two ends of a pivot table, each with the model that its column refers to. */
function endsOf(link: PivotLink) {
  const { parentColumn, parentKey, relatedColumn, relatedKey, fixed } = link;
  const pivot = pivotModelOf(link);
  const filled = [parentColumn, relatedColumn, ...Object.keys(fixed ?? {})];
  return [
    { side: 'parent', model: classOf(link.parent), key: parentKey, column: parentColumn },
    { side: 'related', model: link.model, key: relatedKey, column: relatedColumn },
  ].map((end) => ({ ...end, pivot, filled, fixed: end.side === link.typedSide ? fixed : {} }));
}

/** Removes the pivot rows that refer to rows of a model, whichever side declares the relation. */
export async function removePivotRows(model: ModelClass, rows: readonly Row[]): Promise<void> {
  const { models } = connectionOf(model);
  const ends = [...new Set([model, ...models.values()])]
    .flatMap(pivotLinksOf)
    .flatMap(endsOf)
    .filter((end) => end.model.table === model.table);
  const distinct = new Map(
    ends.map((end) => [JSON.stringify([end.pivot.table, end.column, end.fixed]), end]),
  );

  for (const { pivot, column, key, fixed, filled } of distinct.values()) {
    const store = ifInSchema(() => storeOf(pivot));
    if (!store) continue;
    const keys = rows.map((row) => row[key]);
    await deleteRows(store, await lookUp(store, { column, keys, fixed, filled }));
  }
}
