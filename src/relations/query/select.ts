// These functions call each other, because a condition can follow a relation that has conditions.
import { castsOf, castValueAt, type Cast } from '../casts.ts';
import { isTrashed } from '../model/lifecycle.ts';
import { methodsOf } from '../model/methods.ts';
import { reading } from '../storage/transaction.ts';
import type { Row, Settings } from '../types.ts';
import { splitPath } from '../values.ts';
import { compareForSort } from './comparison.ts';
import { fetchLinked } from './fetch.ts';
import { byModel, relationNamed } from './named-relation.ts';
import {
  homeOf,
  narrowed,
  PLAN,
  sealed,
  type Condition,
  type Entry,
  type Narrow,
  type Plan,
} from './plan.ts';
import type { Link } from './source.ts';

type Test = (entry: Entry) => boolean;
/** A path's values for an entry: one, unless the path crosses a to-many relation. */
type Reader = (entry: Entry) => unknown[];
/** What to make of each of those values, given the cast of the column that it comes from. */
type Finish = (value: unknown, cast?: Cast) => unknown;

/** The rows that a relation asks for, for each of many parents. */
export async function selectForEach(parents: readonly Entry[], plan: Plan): Promise<Entry[][]> {
  const link = plan.source as Link;
  const groups = await fetchLinked(
    link,
    parents.map(({ row }) => row),
  );
  const limited = link.single ? { ...plan, limit: Math.min(plan.limit, 1) } : plan;
  return await sortAndSliceEach(await filterEach(groups, plan), limited);
}

/** Keeps the entries of each group that meet the plan's conditions. */
export async function filterEach(groups: Entry[][], plan: Plan): Promise<Entry[][]> {
  const isInScope: Test = ({ model, row }) =>
    plan.trashed === 'with' || isTrashed(model, row) === (plan.trashed === 'only');
  const inScope = groups.map((group) => group.filter(isInScope));

  const { required } = sealed(plan);
  const tests = new Map<Condition, Test>();
  for (const leaf of leavesOf(required)) {
    // Each step goes through the store, because Dexie drops a transaction that is left alone.
    tests.set(leaf, await reading(homeOf(plan), () => testOf(inScope.flat(), plan, leaf)));
  }
  const meets = (entry: Entry, conditions: readonly Condition[]): boolean =>
    conditions.every((condition) =>
      condition.kind === 'group'
        ? condition.branches.some((branch) => meets(entry, branch))
        : tests.get(condition)!(entry),
    );
  return inScope.map((group) => group.filter((entry) => meets(entry, required)));
}

export async function sortAndSliceEach(groups: Entry[][], plan: Plan): Promise<Entry[][]> {
  // Sorting is stable, so sorting by the last order first leaves the first one in charge.
  for (const { path, direction } of plan.orders.toReversed()) {
    const read = await reading(homeOf(plan), () => readerOf(groups.flat(), plan, path));
    const sign = direction === 'asc' ? 1 : -1;
    for (const group of groups) group.sort((a, b) => compareForSort(read(a)[0], read(b)[0], sign));
  }
  return groups.map((group) => group.slice(plan.skip, plan.skip + plan.limit));
}

type Leaf = Exclude<Condition, { kind: 'group' }>;

function leavesOf(conditions: readonly Condition[]): Leaf[] {
  return conditions.flatMap((condition) =>
    condition.kind === 'group' ? leavesOf(condition.branches.flat()) : [condition],
  );
}

async function testOf(entries: Entry[], plan: Plan, leaf: Leaf): Promise<Test> {
  if (leaf.kind === 'compare') {
    const read = await readerOf(entries, plan, leaf.path, (value, cast) =>
      leaf.under(cast).test(value),
    );
    return (entry) => read(entry).includes(true);
  }
  const having = await entriesHaving(entries, plan, leaf.path, leaf.narrow);
  return (entry) => having.has(entry) === leaf.wanted;
}

/** The entries from which a path of relations leads to at least one row. */
async function entriesHaving(
  entries: Entry[],
  plan: Plan,
  path: string,
  narrow?: Narrow,
): Promise<Set<Entry>> {
  const [name, rest] = splitPath(path);
  const having = new Set<Entry>();
  for (const [model, parents] of byModel(entries, plan)) {
    const next = narrowed(relationNamed(model, name), rest ? undefined : narrow)[PLAN];
    const groups = await selectForEach(parents, next);
    const leading = rest ? await entriesHaving(groups.flat(), next, rest, narrow) : undefined;
    parents.forEach((parent, i) => {
      if (groups[i]!.some((entry) => leading?.has(entry) ?? true)) having.add(parent);
    });
  }
  return having;
}

/** Reads what a path needs from other tables, and returns the function that gives its values. */
export async function readerOf(
  entries: Entry[],
  plan: Plan,
  path: string,
  finish: Finish = (value) => value,
): Promise<Reader> {
  const { source, counts } = plan;
  const [name, rest] = splitPath(path);
  const readField = (settings: Settings, row: Row, field: string) => [
    finish(castValueAt(settings, row, field), castsOf(settings).get(field)),
  ];
  if (rest && source.kind === 'pivot' && [source.accessor, 'pivot'].includes(name)) {
    return ({ pivotRow }) => readField(source.pivotClass, pivotRow!, rest);
  }
  const counted = counts.get(path);
  const values = new Map<Entry, unknown[]>();
  for (const [model, parents] of byModel(entries, plan)) {
    if (counted) {
      const relation = narrowed(relationNamed(model, counted.path), counted.narrow);
      const groups = await selectForEach(parents, relation[PLAN]);
      parents.forEach((parent, i) => values.set(parent, [finish(groups[i]!.length)]));
    }
    if (!rest || !methodsOf(model).has(name)) continue;
    const next = relationNamed(model, name)[PLAN];
    const groups = await selectForEach(parents, next);
    const read = await readerOf(groups.flat(), next, rest, finish);
    parents.forEach((parent, i) => {
      const related = groups[i]!;
      values.set(
        parent,
        next.source.single && related.length === 0 ? [finish(null)] : related.flatMap(read),
      );
    });
  }
  return (entry) => values.get(entry) ?? readField(entry.model, entry.row, path);
}
