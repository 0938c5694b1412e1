import { Collection, type KeyedCollection } from '../../collection/index.ts';
import type { Field, FieldValue, RelationPath, RelationPaths } from '../path-types.ts';
import type { Operands } from '../query/comparison.ts';
import type { Branching, EagerConstraint, EagerTree, NarrowAt } from '../query/eager-arguments.ts';
import { planFor, type Direction } from '../query/plan.ts';
import { Query, type Group } from '../query/query.ts';
import type { AnyModel, Key, ModelClass, Values } from '../types.ts';
import { saving, writeModels } from './persist.ts';
import { build, setAttributes } from './state.ts';

function queryOf<M extends AnyModel>(model: ModelClass<M>): Query<M> {
  return new Query(planFor({ kind: 'table', model }));
}

/** Calls an overloaded method of a new query, with arguments that its twin here has checked. */
function forward(
  model: ModelClass,
  method: 'where' | 'orWhere' | 'with' | 'withOnly' | 'pluck',
  args: readonly unknown[],
): unknown {
  const query = queryOf(model) as unknown as Record<typeof method, (...args: unknown[]) => unknown>;
  return query[method](...args);
}

function insert<M extends AnyModel, T>(
  model: ModelClass<M>,
  instances: M[],
  result: T,
): Promise<T> {
  return saving(model, result, () => writeModels(model, instances));
}

/** The static half of a model: creating rows, and the first step of a query (see `Query`). */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class -- models inherit these statics
export class Statics {
  /** Creates a row from the fillable ones of the values. */
  static create<M extends AnyModel>(this: ModelClass<M>, values: Values<M> = {}): Promise<M> {
    const instance = build(this, values);
    return insert(this, [instance], instance);
  }

  /** Creates a row from the values, fillable or not. */
  static forceCreate<M extends AnyModel>(this: ModelClass<M>, values: Values<M>): Promise<M> {
    const instance = new this();
    setAttributes(instance, values);
    return insert(this, [instance], instance);
  }

  /** Creates many rows in one write: all of them or none. */
  static createMany<M extends AnyModel>(
    this: ModelClass<M>,
    rows: Iterable<Values<M>>,
  ): Promise<Collection<M>> {
    const instances = Array.from(rows, (values) => build(this, values));
    return insert(this, instances, new Collection(instances));
  }

  /** A query with no conditions yet. */
  static query<M extends AnyModel>(this: ModelClass<M>): Query<M> {
    return queryOf(this);
  }

  /** Every model that is not in the trash. */
  static all<M extends AnyModel>(this: ModelClass<M>): Promise<Collection<M>> {
    return queryOf(this).get();
  }

  static get<M extends AnyModel>(this: ModelClass<M>): Promise<Collection<M>> {
    return queryOf(this).get();
  }

  static find<M extends AnyModel>(this: ModelClass<M>, key: Key): Promise<M | null> {
    return queryOf(this).find(key);
  }

  static findOrFail<M extends AnyModel>(this: ModelClass<M>, key: Key): Promise<M> {
    return queryOf(this).findOrFail(key);
  }

  static first<M extends AnyModel>(this: ModelClass<M>): Promise<M | null> {
    return queryOf(this).first();
  }

  static count(this: ModelClass): Promise<number> {
    return queryOf(this).count();
  }

  static exists(this: ModelClass): Promise<boolean> {
    return queryOf(this).exists();
  }

  static pluck<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
  ): Promise<Collection<FieldValue<M, P>>>;
  static pluck<M extends AnyModel, P extends string, K extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    key: Field<M, K>,
  ): Promise<KeyedCollection<FieldValue<M, K>, FieldValue<M, P>>>;
  static pluck(this: ModelClass, ...args: readonly unknown[]): unknown {
    return forward(this, 'pluck', args);
  }

  static where<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    ...operands: Operands<FieldValue<M, P>>
  ): Query<M>;
  static where<M extends AnyModel>(this: ModelClass<M>, group: Group<M>): Query<M>;
  static where(this: ModelClass, ...args: readonly unknown[]): unknown {
    return forward(this, 'where', args);
  }

  static orWhere<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    ...operands: Operands<FieldValue<M, P>>
  ): Query<M>;
  static orWhere<M extends AnyModel>(this: ModelClass<M>, group: Group<M>): Query<M>;
  static orWhere(this: ModelClass, ...args: readonly unknown[]): unknown {
    return forward(this, 'orWhere', args);
  }

  static whereIn<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    values: Iterable<FieldValue<M, P>>,
  ): Query<M> {
    return queryOf(this).whereIn<P>(field, values);
  }

  static whereNotIn<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    values: Iterable<FieldValue<M, P>>,
  ): Query<M> {
    return queryOf(this).whereNotIn<P>(field, values);
  }

  static whereHas<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    narrow?: NarrowAt<M, P>,
  ): Query<M> {
    return queryOf(this).whereHas<P>(path, narrow);
  }

  static whereDoesntHave<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    narrow?: NarrowAt<M, P>,
  ): Query<M> {
    return queryOf(this).whereDoesntHave<P>(path, narrow);
  }

  static withTrashed<M extends AnyModel>(this: ModelClass<M>): Query<M> {
    return queryOf(this).withTrashed();
  }

  static onlyTrashed<M extends AnyModel>(this: ModelClass<M>): Query<M> {
    return queryOf(this).onlyTrashed();
  }

  static orderBy<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    field: Field<M, P>,
    direction?: Direction,
  ): Query<M> {
    return queryOf(this).orderBy<P>(field, direction);
  }

  static skip<M extends AnyModel>(this: ModelClass<M>, count: number): Query<M> {
    return queryOf(this).skip(count);
  }

  static limit<M extends AnyModel>(this: ModelClass<M>, count: number): Query<M> {
    return queryOf(this).limit(count);
  }

  static with<M extends AnyModel, const Paths extends readonly string[]>(
    this: ModelClass<M>,
    ...paths: RelationPaths<M, Paths>
  ): Query<M>;
  static with<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    constraint: EagerConstraint<M, P>,
  ): Query<M>;
  static with<M extends AnyModel, const Tree extends Branching>(
    this: ModelClass<M>,
    tree: Tree & EagerTree<M, Tree>,
  ): Query<M>;
  static with(this: ModelClass, ...args: readonly unknown[]): unknown {
    return forward(this, 'with', args);
  }

  static withOnly<M extends AnyModel, const Paths extends readonly string[]>(
    this: ModelClass<M>,
    ...paths: RelationPaths<M, Paths>
  ): Query<M>;
  static withOnly<M extends AnyModel, P extends string>(
    this: ModelClass<M>,
    path: RelationPath<M, P>,
    constraint: EagerConstraint<M, P>,
  ): Query<M>;
  static withOnly<M extends AnyModel, const Tree extends Branching>(
    this: ModelClass<M>,
    tree: Tree & EagerTree<M, Tree>,
  ): Query<M>;
  static withOnly(this: ModelClass, ...args: readonly unknown[]): unknown {
    return forward(this, 'withOnly', args);
  }

  static without<M extends AnyModel, const Paths extends readonly string[]>(
    this: ModelClass<M>,
    ...paths: RelationPaths<M, Paths>
  ): Query<M> {
    return queryOf(this).without<Paths>(...paths);
  }
}
