import { keyColumnOf, modelNamed, tableOf } from '../connection.ts';
import { isTrashed } from '../model/lifecycle.ts';
import { classOf } from '../model/state.ts';
import { passesFilters, readPivotRows } from '../pivots/read.ts';
import { indexBy } from '../storage/keys.ts';
import { lookUp, type Lookup } from '../storage/lookup.ts';
import type { ModelClass, Row } from '../types.ts';
import { groupBy } from '../values.ts';
import type { Entry } from './plan.ts';
import type { Link, MorphToLink, PivotLink, ThroughLink } from './source.ts';

/** Reads the rows linked to each parent, in a number of queries that no parent adds to. */
export async function fetchLinked(link: Link, parents: readonly Row[]): Promise<Entry[][]> {
  if (link.kind === 'morph-to') return await fetchMorphed(link, parents);
  const keys = parents.map((parent) => parent[link.parentKey]);
  if (link.kind === 'through') return await fetchThrough(link, keys);
  if (link.kind === 'pivot') return await fetchPivoted(link, keys);
  const find = await finder(link.model, { column: link.relatedKey, keys, fixed: link.fixed });
  return keys.map(find);
}

/** Runs a look-up, and returns the function that gives the entries for one of its keys. */
async function finder(model: ModelClass, lookup: Lookup): Promise<(key: unknown) => Entry[]> {
  const find = indexBy(await lookUp(tableOf(model), lookup), (row) => row[lookup.column]);
  return (key) => find(key).map((row) => ({ model, row }));
}

async function fetchThrough(link: ThroughLink, keys: unknown[]): Promise<Entry[][]> {
  const findSteps = await finder(link.through, { column: link.firstKey, keys });
  const stepKeys = keys.map((key) =>
    findSteps(key)
      .filter(({ model, row }) => !isTrashed(model, row))
      .map(({ row }) => row[link.secondLocalKey]),
  );
  const find = await finder(link.model, { column: link.secondKey, keys: stepKeys.flat() });
  return stepKeys.map((ofParent) => ofParent.flatMap(find));
}

async function fetchPivoted(link: PivotLink, keys: unknown[]): Promise<Entry[][]> {
  const pivotRows = (await readPivotRows(link, keys)).filter((row) => passesFilters(link, row));
  const relatedKeys = pivotRows.map((row) => row[link.relatedColumn]);
  const findRelated = await finder(link.model, { column: link.relatedKey, keys: relatedKeys });
  const findPivotRows = indexBy(pivotRows, (row) => row[link.parentColumn]);
  return keys.map((key) =>
    findPivotRows(key).flatMap((pivotRow) =>
      findRelated(pivotRow[link.relatedColumn]).map(({ model, row }) => ({ model, row, pivotRow })),
    ),
  );
}

async function fetchMorphed(link: MorphToLink, parents: readonly Row[]): Promise<Entry[][]> {
  const finders = new Map<unknown, (key: unknown) => Entry[]>();
  for (const [type, rows] of groupBy(parents, (parent) => parent[link.typeColumn])) {
    if (typeof type !== 'string') continue;
    const model = modelNamed(type, classOf(link.parent));
    const keys = rows.map((row) => row[link.parentKey]);
    finders.set(type, await finder(model, { column: link.relatedKey ?? keyColumnOf(model), keys }));
  }
  return parents.map((row) => finders.get(row[link.typeColumn])?.(row[link.parentKey]) ?? []);
}
