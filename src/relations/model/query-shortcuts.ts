import type { Collection, KeyedCollection } from '../../collection/index.ts';
import type { Counted, Field, FieldValue } from '../path-types.ts';
import type { RelationName, RelationNames, RelationPath, RelationPaths } from '../path-types.ts';
import type { Operands } from '../query/comparison.ts';
import type { Branching, EagerConstraint, EagerTree, NarrowAt } from '../query/eager-arguments.ts';
import { planFor, type Direction } from '../query/plan.ts';
import { Query, type Group } from '../query/query.ts';
import type { Page } from '../query/run.ts';
import type { AnyModel, Column, Columns, Key, ModelClass, Values } from '../types.ts';

export function queryOf<M extends AnyModel>(model: ModelClass<M>): Query<M> {
  return new Query(planFor({ kind: 'table', model }));
}

/** The methods of `Query` that a model class has too: `User.where()` is `User.query().where()`. */
export interface Shortcuts {
  get<M extends AnyModel>(this: ModelClass<M>, ...columns: Columns<M>): Promise<Collection<M>>;
  find<M extends AnyModel>(
    this: ModelClass<M>,
    key: Key,
    ...columns: Columns<M>
  ): Promise<M | null>;
  findOrFail<M extends AnyModel>(this: ModelClass<M>, key: Key, ...columns: Columns<M>): Promise<M>;
  first<M extends AnyModel>(this: ModelClass<M>, ...columns: Columns<M>): Promise<M | null>;
  paginate<M extends AnyModel>(
    this: ModelClass<M>,
    page?: number,
    perPage?: number,
  ): Promise<Page<M>>;
  firstOrNew<M extends AnyModel>(
    this: ModelClass<M>,
    match: Values<M>,
    values?: Values<M>,
  ): Promise<M>;
  firstOrCreate<M extends AnyModel>(
    this: ModelClass<M>,
    match: Values<M>,
    values?: Values<M>,
  ): Promise<M>;
  updateOrCreate<M extends AnyModel>(
    this: ModelClass<M>,
    match: Values<M>,
    values?: Values<M>,
  ): Promise<M>;
  sum<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Promise<number>;
  avg<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Promise<number | null>;
  min<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Promise<NonNullable<FieldValue<M, P>> | null>;
  max<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Promise<NonNullable<FieldValue<M, P>> | null>;
  count<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field?: Field<M, P> | '*',
  ): Promise<number>;
  exists(this: ModelClass): Promise<boolean>;
  pluck<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Promise<Collection<FieldValue<M, P>>>;
  pluck<M extends AnyModel, P extends string, K extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    key: Field<M, K>,
  ): Promise<KeyedCollection<FieldValue<M, K>, FieldValue<M, P>>>;
  where<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    ...operands: Operands<FieldValue<M, P>>
  ): Query<M>;
  where<M extends AnyModel>(this: ModelClass<M>, group: Group<M>): Query<M>;
  orWhere<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    ...operands: Operands<FieldValue<M, P>>
  ): Query<M>;
  orWhere<M extends AnyModel>(this: ModelClass<M>, group: Group<M>): Query<M>;
  whereIn<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    values: Iterable<FieldValue<M, P>>,
  ): Query<M>;
  whereNotIn<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    values: Iterable<FieldValue<M, P>>,
  ): Query<M>;
  orWhereIn<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    values: Iterable<FieldValue<M, P>>,
  ): Query<M>;
  whereNull<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Query<M>;
  whereNotNull<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Query<M>;
  whereBetween<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    range: readonly [low: FieldValue<M, P>, high: FieldValue<M, P>],
  ): Query<M>;
  whereHas<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    narrow?: NarrowAt<M, P>,
  ): Query<M>;
  whereDoesntHave<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    narrow?: NarrowAt<M, P>,
  ): Query<M>;
  withTrashed<M extends AnyModel>(this: ModelClass<M>, included?: boolean): Query<M>;
  onlyTrashed<M extends AnyModel>(this: ModelClass<M>): Query<M>;
  orderBy<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    direction?: Direction,
  ): Query<M>;
  skip<M extends AnyModel>(this: ModelClass<M>, count: number): Query<M>;
  limit<M extends AnyModel>(this: ModelClass<M>, count: number): Query<M>;
  with<M extends AnyModel, const Paths extends readonly string[]>(
    this: ModelClass<M>,
    ...paths: RelationPaths<M, Paths>
  ): Query<M>;
  with<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    constraint: EagerConstraint<M, P>,
  ): Query<M>;
  with<M extends AnyModel, const Tree extends Branching>(
    this: ModelClass<M>,
    tree: Tree & EagerTree<M, Tree>,
  ): Query<M>;
  withOnly<M extends AnyModel, const Paths extends readonly string[]>(
    this: ModelClass<M>,
    ...paths: RelationPaths<M, Paths>
  ): Query<M>;
  withOnly<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    constraint: EagerConstraint<M, P>,
  ): Query<M>;
  withOnly<M extends AnyModel, const Tree extends Branching>(
    this: ModelClass<M>,
    tree: Tree & EagerTree<M, Tree>,
  ): Query<M>;
  without<M extends AnyModel, const Paths extends readonly string[]>(
    this: ModelClass<M>,
    ...paths: RelationPaths<M, Paths>
  ): Query<M>;
  withCount<M extends AnyModel, const Names extends readonly string[]>(
    this: ModelClass<M>,
    ...names: RelationNames<M, Names>
  ): Query<Counted<M, Names[number]>>;
  withCount<M extends AnyModel, Name extends string>(
    this: ModelClass<M>,
    name: RelationName<M, Name>,
    narrow: NarrowAt<M, Name>,
  ): Query<Counted<M, Name>>;
  select<M extends AnyModel>(this: ModelClass<M>, ...columns: Columns<M>): Query<M>;
  exclude<M extends AnyModel>(
    this: ModelClass<M>,
    ...columns: (Column<M> | readonly Column<M>[])[]
  ): Query<M>;
}

const NAMES = [
  'get',
  'find',
  'findOrFail',
  'first',
  'paginate',
  'firstOrNew',
  'firstOrCreate',
  'updateOrCreate',
  'sum',
  'avg',
  'min',
  'max',
  'count',
  'exists',
  'pluck',
  'where',
  'orWhere',
  'whereIn',
  'whereNotIn',
  'orWhereIn',
  'whereNull',
  'whereNotNull',
  'whereBetween',
  'whereHas',
  'whereDoesntHave',
  'withTrashed',
  'onlyTrashed',
  'orderBy',
  'skip',
  'limit',
  'with',
  'withOnly',
  'without',
  'withCount',
  'select',
  'exclude',
] satisfies (keyof Shortcuts)[];

type Method = (...args: unknown[]) => unknown;

/** The base class that gives models those statics. Each passes on all its arguments. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- it gets its statics below
export const QueryShortcuts = class {} as (new () => object) & Shortcuts;

for (const name of NAMES) {
  function shortcut(this: ModelClass, ...args: unknown[]): unknown {
    return (queryOf(this) as unknown as Record<typeof name, Method>)[name](...args);
  }
  Object.defineProperty(QueryShortcuts, name, {
    value: shortcut,
    writable: true,
    configurable: true,
  });
}
