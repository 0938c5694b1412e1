import { checkName } from '../arguments.ts';
import { classOf } from '../model/state.ts';
import type { ModelClass, Row } from '../types.ts';
import { comparison, type Comparison } from './comparison.ts';
import type { Source } from './source.ts';

/** A row that a query found, before it becomes a model. */
export interface Entry {
  readonly model: ModelClass;
  readonly row: Row;
  readonly pivotRow?: Row;
}

export const PLAN = Symbol('plan');

/** A query or a relation, as the functions behind the fluent classes see it. */
export interface Planned {
  readonly [PLAN]: Plan;
}

/** Takes a query, and returns a narrower one. */
export type Narrow = (query: never) => unknown;

export type Condition =
  | ({ readonly kind: 'compare' } & Comparison)
  | {
      readonly kind: 'has';
      readonly path: string;
      readonly narrow?: Narrow;
      readonly wanted: boolean;
    }
  | { readonly kind: 'group'; readonly branches: Branches };

/** A row passes if it meets every condition of any one branch. */
export type Branches = readonly (readonly Condition[])[];

export type Direction = 'asc' | 'desc';

export interface Order {
  readonly path: string;
  readonly direction: Direction;
}

export interface EagerLoad {
  readonly path: string;
  readonly narrow?: Narrow;
}

/** Everything that a query asks for. */
export interface Plan {
  /** Where the rows come from. Conditions only filter them, so `orWhere` cannot reach others. */
  readonly source: Source;
  readonly branches: Branches;
  /** Conditions that hold whatever `branches` say. */
  readonly required: readonly Condition[];
  readonly trashed: 'without' | 'with' | 'only';
  readonly orders: readonly Order[];
  readonly skip: number;
  readonly limit: number;
  readonly eager: readonly EagerLoad[];
  /** Whether the model's default list is loaded as well. */
  readonly eagerDefaults: boolean;
  readonly without: readonly string[];
  readonly columns?: readonly string[];
  readonly excluded: readonly string[];
  /** The relations that `withCount` counts, by the name that each count gets. */
  readonly counts: ReadonlyMap<string, EagerLoad>;
}

export function planFor(source: Source): Plan {
  return {
    source,
    branches: [],
    required: [],
    trashed: 'without',
    orders: [],
    skip: 0,
    limit: Infinity,
    eager: [],
    eagerDefaults: true,
    without: [],
    excluded: [],
    counts: new Map(),
  };
}

/** The model whose database a plan runs in. */
export function homeOf({ source }: Plan): ModelClass {
  return source.kind === 'table' ? source.model : classOf(source.parent);
}

export function isPlanned(value: unknown): value is Planned {
  return typeof value === 'object' && value !== null && PLAN in value;
}

/** A copy of a query, of the same class, with part of its plan replaced. */
export function derive<Q extends Planned>(query: Q, changes: Partial<Plan>): Q {
  const QueryClass = query.constructor as new (plan: Plan) => Q;
  return new QueryClass({ ...query[PLAN], ...changes });
}

/** The plan with its conditions closed off, so that a later `orWhere` cannot widen them. */
export function sealed(plan: Plan): Plan {
  if (plan.branches.length === 0) return plan;
  const group = { kind: 'group', branches: plan.branches } as const;
  return { ...plan, branches: [], required: [...plan.required, group] };
}

/** The plan, limited to the rows that have the given values whatever its conditions say. */
export function requiring(plan: Plan, values: Row): Plan {
  const equalities = Object.entries(values).map(([column, value]): Condition => ({
    kind: 'compare',
    ...comparison(column, [value]),
  }));
  return { ...plan, required: [...equalities, ...plan.required] };
}

export function narrowed(query: Planned, narrow: Narrow | undefined): Planned {
  if (!narrow) return query;
  const result = narrow(derive(query, sealed(query[PLAN])) as never);
  if (isPlanned(result)) return result;
  throw new TypeError('A query is immutable, so the callback must return the narrowed query.');
}

export function toOrder(path: string, direction: unknown = 'asc'): Order {
  const lower = String(direction).toLowerCase();
  if (lower === 'asc' || lower === 'desc') return { path: checkName(path), direction: lower };
  throw new TypeError(`The direction must be "asc" or "desc", not "${String(direction)}".`);
}

export function checkCount(name: string, count: number): number {
  if (count === Infinity || (Number.isInteger(count) && count >= 0)) return count;
  throw new RangeError(`${name} needs a whole number from 0 up, not ${count}.`);
}
