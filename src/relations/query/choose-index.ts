import { compareKeys, isIndexable } from '../storage/keys.ts';
import { indexFor, type Lookup } from '../storage/lookup.ts';
import type { Bound, Index, Range, Table } from '../store.ts';
import { kindOf, type Comparison } from './comparison.ts';
import { sealed, type Condition, type Order, type Plan } from './plan.ts';

/** A way to read the rows that a plan can match. */
export interface Scan {
  readonly range: Range;
  /** Whether every row in the range meets the plan's conditions. */
  readonly exact: boolean;
  /** Whether every row that meets them is in the range. An index omits rows that lack its column. */
  readonly complete: boolean;
  /** Whether the range is in the plan's first order, or in key order if the plan has none. */
  readonly sorted: boolean;
}

const closed = (value: unknown): Bound => ({ value, open: false });

/** A bound only admits values of its own kind, so the other end of its range is that kind's. */
const ENDS: Partial<Record<string, { lower: Bound; upper: Bound }>> = {
  number: { lower: closed(-Infinity), upper: closed(Infinity) },
  date: { lower: closed(new Date(-8.64e15)), upper: closed(new Date(8.64e15)) },
  string: { lower: closed(''), upper: { value: [], open: true } },
};

/** The conditions that every row must meet. Alternatives stay together as one of them. */
export function conditionsOf(plan: Plan): Condition[] {
  const open = (condition: Condition): Condition[] =>
    condition.kind === 'group' && condition.branches.length === 1
      ? condition.branches[0]!.flatMap(open)
      : [condition];
  return sealed(plan).required.flatMap(open);
}

export const comparisonsIn = (conditions: Condition[]): Comparison[] =>
  conditions.filter((condition) => condition.kind === 'compare');

/** The one value that comparisons on a column allow, if they name one that an index can hold. */
export function onlyValueOf(comparisons: Comparison[]): unknown {
  return comparisons.find(({ among }) => among?.length === 1 && isIndexable(among))?.among![0];
}

/** The first condition that lists its values, if an index can find them. */
export function chooseLookup(table: Table, plan: Plan): Lookup | undefined {
  return comparisonsIn(conditionsOf(plan))
    .flatMap(({ path, among }) =>
      among?.every(isIndexable) ? [{ column: path, keys: among }] : [],
    )
    .find((lookup) => indexFor(table, lookup));
}

/** The scan that is likely to read the fewest rows. Only if it `mayStop` can it be incomplete. */
export function chooseScan(table: Table, plan: Plan, mayStop: boolean): Scan {
  const conditions = conditionsOf(plan);
  const firstColumn = chooseLookup(table, plan)?.column ?? '';
  // Each merit counts for more than all those after it.
  const merits = ({ range: { index, prefix, lower }, sorted }: Scan) => [
    Number(index.unique && prefix.length === index.columns.length),
    prefix.length,
    Number(mayStop && sorted),
    Number(lower !== undefined),
    Number(index.columns.includes(firstColumn)),
  ];
  const scans = [table.key, ...table.indexes]
    .flatMap((index) => scanOf(table, index, conditions, plan.orders[0]) ?? [])
    .filter(({ complete, sorted }) => complete || (mayStop && sorted));
  return scans.sort((a, b) => compareKeys(merits(b), merits(a)))[0]!;
}

function scanOf(
  table: Table,
  index: Index,
  conditions: Condition[],
  order: Order | undefined,
): Scan | undefined {
  const on = (column?: string) => comparisonsIn(conditions).filter(({ path }) => path === column);
  const prefix: unknown[] = [];
  for (const column of index.columns) {
    const value = onlyValueOf(on(column));
    if (value === undefined) break;
    prefix.push(value);
  }
  const [next, ...further] = index.columns.slice(prefix.length);
  const isKey = index === table.key;
  if (further.length > 0 && !isKey) return undefined;

  const { bounds, used } = boundsOf(on(next));
  const [keyColumn, ...otherKeyColumns] = table.key.columns;
  const wantsKeyOrder = !order || (order.path === keyColumn && otherKeyColumns.length === 0);
  return {
    range: { index, prefix, ...bounds },
    exact: prefix.length + used === conditions.length,
    complete: isKey || next === undefined || bounds !== undefined,
    sorted: wantsKeyOrder ? isKey || next === undefined : order.path === next,
  };
}

/** The bounds that comparisons put on their column, and how many of them those stand for. */
function boundsOf(comparisons: Comparison[]): { bounds?: Partial<Range>; used: number } {
  const usable = comparisons.filter((comparison) => kindOfBounds(comparison) in ENDS);
  if (usable.length === 0) return { used: 0 };
  const kind = kindOfBounds(usable[0]!);
  const alike = usable.filter((comparison) => kindOfBounds(comparison) === kind);
  const [from, to] = [alike.find(({ lower }) => lower), alike.find(({ upper }) => upper)];
  // A comparison with two bounds is only accounted for if both of them are taken.
  const isUsed = (each: Comparison) =>
    (!each.lower || each === from) && (!each.upper || each === to);
  return {
    bounds: { lower: from?.lower ?? ENDS[kind]!.lower, upper: to?.upper ?? ENDS[kind]!.upper },
    used: alike.filter(isUsed).length,
  };
}

/** The kind of a comparison's bounds, if it has any and an index can hold them; or else ''. */
function kindOfBounds({ lower, upper }: Comparison): string {
  const values = [lower, upper].flatMap((bound) => (bound ? [bound.value] : []));
  const kinds = new Set(values.map(kindOf));
  return kinds.size === 1 && isIndexable(values) ? [...kinds][0]! : '';
}
