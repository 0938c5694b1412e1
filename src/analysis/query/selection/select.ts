import { sequence } from '../../../feeds/typed-arrays.ts';
import type { Filter } from '../../filter.ts';
import type { AlertTable } from '../../table/alert-table.ts';
import type { Rows } from '../columns/coded.ts';
import { RecentCache, remember } from '../columns/remember.ts';
import type { Scope } from '../queries.ts';
import { conditionsOf } from './conditions.ts';

/** Recent selections may together hold this many times the table's rows… */
const ROWS_KEPT = 4;
/** …and however small they are, there are at most this many. */
const SELECTIONS_KEPT = 64;

export const allRows = remember((table: AlertTable): Rows => sequence(table.length));

const selectionsOf = remember((table: AlertTable) => {
  const budget = ROWS_KEPT * (table.length + 1);
  return new RecentCache<Rows>(budget, (rows) => Math.max(rows.length, budget / SELECTIONS_KEPT));
});

/**
 * The rows that pass a filter, leaving out the dimensions named. Each condition narrows the rows
 * of those before it, and each step is cached, so a change of one dimension redoes little.
 */
export function select(table: AlertTable, scope: Scope, ...leftOut: (keyof Filter)[]): Rows {
  const filter: Filter = { ...scope.filter };
  for (const dimension of leftOut) filter[dimension] = undefined;
  const conditions = conditionsOf(table, { filter, zone: scope.zone });

  const passing = (count: number): Rows => {
    if (count === 0) return allRows(table);
    const keys = conditions.slice(0, count).map(({ key }) => key);
    return selectionsOf(table).get(keys.join(), () =>
      conditions[count - 1]!.narrow(passing(count - 1)),
    );
  };
  return passing(conditions.length);
}
