import { sequence } from '../../../feeds/typed-arrays.ts';
import type { Filter } from '../../filter.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import type { Rows } from '../columns/coded.ts';
import { RecentCache, remember } from '../columns/remember.ts';
import type { Scope } from '../queries.ts';
import { conditionsOf, type Condition } from './conditions.ts';

/** Recent selections may together hold this many times the table's rows… */
const ROWS_KEPT = 4;
/** …and however small they are, there are at most this many. */
const SELECTIONS_KEPT = 64;

export const allRows = remember((table: { readonly length: number }): Rows =>
  sequence(table.length),
);

const selectionsOf = remember((all: Rows) => {
  const budget = ROWS_KEPT * (all.length + 1);
  return new RecentCache<Rows>(budget, (rows) => Math.max(rows.length, budget / SELECTIONS_KEPT));
});

/** The alerts that pass a filter, leaving out the dimensions named. */
export function select(table: AlertTable, scope: Scope, ...leftOut: (keyof Filter)[]): Rows {
  return narrowAll(allRows(table), conditionsOf(table, without(scope, ...leftOut)));
}

export function without(
  { filter, zone, snapshot, areaSets }: Scope,
  ...dimensions: (keyof Filter)[]
): Scope {
  return {
    zone,
    snapshot,
    areaSets,
    filter: { ...filter, ...Object.fromEntries(dimensions.map((name) => [name, undefined])) },
  };
}

/**
 * Each condition narrows the rows of those before it. Each step is cached with `all`, so a change
 * of one dimension redoes little.
 */
export function narrowAll(all: Rows, conditions: readonly Condition[]): Rows {
  const last = conditions.at(-1);
  if (!last) return all;
  return selectionsOf(all).get(conditions.map(({ key }) => key).join(), () =>
    last.narrow(narrowAll(all, conditions.slice(0, -1))),
  );
}
