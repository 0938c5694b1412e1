import type { ModelAt, RelationAt, RelationPath, RelationPaths } from '../path-types.ts';
import type { AnyRelation, Column } from '../types.ts';
import { isPlainObject, toList } from '../values.ts';
import { checkCount, derive, PLAN, toOrder } from './plan.ts';
import type { Direction, EagerLoad, Narrow, Order, Plan, Planned } from './plan.ts';

type Sort<Name extends string> =
  | Name
  | readonly [Name, Direction]
  | readonly (readonly [Name, Direction])[]
  | Partial<Record<Name, Direction>>;

export interface EagerOptions<Name extends string = string> {
  /** The only columns to show, besides the key. */
  readonly select?: Name | readonly Name[];
  readonly exclude?: Name | readonly Name[];
  readonly sort?: Sort<Name>;
  /** Counted for each parent. */
  readonly skip?: number;
  /** Counted for each parent. */
  readonly limit?: number;
}

export type NarrowAt<M, Path> = (relation: RelationAt<M, Path>) => AnyRelation;

/** How to load the relation at a path: options, or a callback that narrows it. */
export type EagerConstraint<M, Path> = EagerOptions<Column<ModelAt<M, Path>>> | NarrowAt<M, Path>;

/** Relations, each with what to load below it: `{ roles: ['permissions', 'users'] }`. */
export type EagerTree<M, Tree> = {
  [Path in keyof Tree]: [RelationAt<M, Path>] extends [never]
    ? never
    : Tree[Path] extends string
      ? RelationPath<ModelAt<M, Path>, Tree[Path]>
      : Tree[Path] extends readonly string[]
        ? RelationPaths<ModelAt<M, Path>, Tree[Path]>
        : never;
};

export type Branching = Record<string, string | readonly string[]>;

/** Turns the arguments of `with`, in any of their forms, into a list of paths. */
export function toEagerLoads(args: readonly unknown[]): EagerLoad[] {
  const [path, constraint] = args;
  if (typeof path === 'string' && args.length === 2) {
    if (constraint === undefined) return [{ path }];
    if (typeof constraint === 'function') return [{ path, narrow: constraint as Narrow }];
    if (isPlainObject(constraint)) return [{ path, narrow: applyOptions(constraint) }];
  }
  return args.flatMap(pathsOf).map((each) => ({ path: each }));
}

/** Adds the relations that the arguments of `withCount` name to a plan's counts. */
export function withCounts({ counts }: Plan, args: readonly unknown[]): Partial<Plan> {
  const added = toEagerLoads(args).map((load) => [`${load.path}Count`, load] as const);
  return { counts: new Map([...counts, ...added]) };
}

function pathsOf(argument: unknown): string[] {
  if (typeof argument === 'string') return [argument];
  if (Array.isArray(argument)) return argument.flatMap(pathsOf);
  if (!isPlainObject(argument)) {
    throw new TypeError(`Expected the name of a relation, but got: ${typeof argument}.`);
  }
  return Object.entries(argument).flatMap(([name, below]) => [
    name,
    ...pathsOf(below).map((path) => `${name}.${path}`),
  ]);
}

function applyOptions(options: EagerOptions): Narrow {
  const { select, exclude = [], sort = [], skip, limit, ...unknown } = options;
  for (const name of Object.keys(unknown)) {
    throw new TypeError(`Unknown option "${name}". Use select, exclude, sort, skip or limit.`);
  }
  return (relation: Planned) => {
    const plan = relation[PLAN];
    const columns = select === undefined ? plan.columns : toList<string>(select);
    return derive(relation, {
      columns: columns?.includes('*') ? undefined : columns,
      excluded: [...plan.excluded, ...toList<string>(exclude)],
      orders: [...toOrders(sort), ...plan.orders],
      skip: checkCount('skip', skip ?? plan.skip),
      limit: checkCount('limit', limit ?? plan.limit),
    });
  };
}

function toOrders(sort: Sort<string>): Order[] {
  if (typeof sort === 'string') return [toOrder(sort)];
  const isOnePair = Array.isArray(sort) && typeof sort[0] === 'string';
  const pairs = isPlainObject(sort) ? Object.entries(sort) : isOnePair ? [sort] : sort;
  return (pairs as [string, string][]).map(([path, direction]) => toOrder(path, direction));
}
