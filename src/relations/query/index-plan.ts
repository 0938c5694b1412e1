// An index orders values as they are stored, but a query sees through casts, and takes a date and
// its ISO text for the same. In such a column, an index helps only if it holds a single kind of value.
import { castsOf } from '../casts.ts';
import type { Range, Table } from '../store.ts';
import type { ModelClass } from '../types.ts';
import { splitPath, valueAt } from '../values.ts';
import { comparisonsIn, conditionsOf, onlyValueOf } from './choose-index.ts';
import { isMoment, kindOf, type Comparison } from './comparison.ts';
import type { Condition, Plan } from './plan.ts';

/** Whether the stored values of a column may differ in kind from those that a plan asks for. */
export function mayMixKinds(model: ModelClass, plan: Plan): boolean {
  if (model.casts) return true;
  return comparisonsIn(conditionsOf(plan)).some(({ operands }) => operands.some(isMoment));
}

/** The plan by which to choose an index. It offers none that could miss rows or misplace them. */
export async function indexPlanOf(model: ModelClass, table: Table, plan: Plan): Promise<Plan> {
  const casts = castsOf(model);
  const conditions = conditionsOf(plan).map((condition): Condition =>
    condition.kind === 'compare'
      ? { ...condition, ...condition.under(casts.get(condition.path)) }
      : condition,
  );
  const sortPath = plan.orders[0]?.path;
  const mixed = await mixedColumns(model, table, comparisonsIn(conditions), sortPath);
  const required = conditions.map((condition) =>
    condition.kind === 'compare' && mixed.has(condition.path)
      ? { ...condition, among: undefined, lower: undefined, upper: undefined }
      : condition,
  );
  // Without a limit, the rows are sorted after they have been read.
  const limit = sortPath !== undefined && mixed.has(sortPath) ? Infinity : plan.limit;
  return { ...plan, branches: [], required, limit };
}

async function mixedColumns(
  model: ModelClass,
  table: Table,
  comparisons: Comparison[],
  sortPath: string | undefined,
): Promise<Set<string>> {
  const mixed = new Set<string>();
  for (const index of [table.key, ...table.indexes]) {
    const prefix: unknown[] = [];
    for (const path of index.columns) {
      const own = comparisons.filter((comparison) => comparison.path === path);
      if (own.length === 0 && path !== sortPath) break;
      const [column, inside] = splitPath(path);
      const cast = castsOf(model).get(column);
      const moments = own.flatMap(({ operands }) => operands.filter(isMoment));
      const kinds = new Set([...moments.map(kindOf), ...(cast ? [cast.kind] : [])]);
      // No index sees into JSON that is still stored as text.
      const isHidden = cast !== undefined && inside !== undefined;
      if (isHidden || (kinds.size > 0 && !(await holdsOnly(table, { index, prefix }, kinds)))) {
        mixed.add(path);
      }
      const value = onlyValueOf(own);
      if (value === undefined) break;
      prefix.push(value);
    }
  }
  return mixed;
}

/** An index keeps each kind together, so its two ends tell whether it holds any other. */
async function holdsOnly(table: Table, range: Range, kinds: Set<string>): Promise<boolean> {
  const path = range.index.columns[range.prefix.length]!;
  const ends = [
    ...(await table.read(range, { limit: 1 })),
    ...(await table.read(range, { limit: 1, reverse: true })),
  ];
  return new Set([...kinds, ...ends.map((row) => kindOf(valueAt(row, path)))]).size === 1;
}
