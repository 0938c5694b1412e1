import type { Collection, KeyedCollection } from '../../collection/index.ts';
import { shapeResult } from '../model/hydrate.ts';
import { changeRows, destroyRows, discardRows } from '../model/lifecycle.ts';
import type { Field, FieldValue, RelationPath, RelationPaths } from '../path-types.ts';
import type { AnyModel, Key, Values } from '../types.ts';
import { definedOnly } from '../values.ts';
import { comparison, membership, type Comparison, type Operands } from './comparison.ts';
import { toEagerLoads } from './eager-arguments.ts';
import type { Branching, EagerConstraint, EagerTree, NarrowAt } from './eager-arguments.ts';
import { checkCount, derive, narrowed, PLAN, planFor, toOrder } from './plan.ts';
import type { Condition, Direction, Narrow, Plan } from './plan.ts';
import { countRows, findModel, getModels, orFail, pluckValues, writeRows } from './run.ts';

/** Builds conditions that belong together, as if in brackets. */
export type Group<M extends AnyModel> = (query: Query<M>) => { readonly [PLAN]: Plan };

/**
 * An immutable query: each step returns a new one, and nothing is read until a result is asked for.
 *
 * @example await User.where('active', true).orderBy('name').limit(10).get();
 */
export class Query<M extends AnyModel, Result = Collection<M>> {
  readonly [PLAN]: Plan;

  constructor(plan: Plan) {
    this[PLAN] = plan;
  }

  /**
   * Keeps the rows that meet a condition, or a group of conditions.
   *
   * @example Post.where('votes', '>=', 10).where('author.name', 'Analyst');
   */
  where<P extends string>(field: Field<M, P>, ...operands: Operands<FieldValue<M, P>>): this;
  where(group: Group<M>): this;
  where(field: string | Narrow, ...operands: unknown[]): this {
    return this.#and(this.#condition(field, operands));
  }

  /** Starts an alternative to the conditions so far. It stays within a relation's own rows. */
  orWhere<P extends string>(field: Field<M, P>, ...operands: Operands<FieldValue<M, P>>): this;
  orWhere(group: Group<M>): this;
  orWhere(field: string | Narrow, ...operands: unknown[]): this {
    return derive(this, { branches: [...this[PLAN].branches, [this.#condition(field, operands)]] });
  }

  /** Keeps the rows whose field is one of the values. */
  whereIn<P extends string>(field: Field<M, P>, values: Iterable<FieldValue<M, P>>): this {
    return this.#compare(membership(field, values, true));
  }

  /** Keeps the rows whose field is none of the values. */
  whereNotIn<P extends string>(field: Field<M, P>, values: Iterable<FieldValue<M, P>>): this {
    return this.#compare(membership(field, values, false));
  }

  /**
   * Keeps the rows that have a related row.
   *
   * @example User.whereHas('roles', (roles) => roles.where('name', 'Editor'));
   */
  whereHas<P extends string>(path: RelationPath<M, P>, narrow?: NarrowAt<M, P>): this {
    return this.#and({ kind: 'has', path, narrow, wanted: true });
  }

  /** Keeps the rows that have no such related row. */
  whereDoesntHave<P extends string>(path: RelationPath<M, P>, narrow?: NarrowAt<M, P>): this {
    return this.#and({ kind: 'has', path, narrow, wanted: false });
  }

  /** Includes soft-deleted rows. */
  withTrashed(): this {
    return derive(this, { trashed: 'with' });
  }

  /** Keeps only soft-deleted rows. */
  onlyTrashed(): this {
    return derive(this, { trashed: 'only' });
  }

  /** Sorts by a field, with missing values last. A further call breaks ties. */
  orderBy<P extends string>(field: Field<M, P>, direction: Direction = 'asc'): this {
    return derive(this, { orders: [...this[PLAN].orders, toOrder(field, direction)] });
  }

  /** Leaves out the first rows. */
  skip(count: number): this {
    return derive(this, { skip: checkCount('skip', count) });
  }

  /** Keeps at most so many rows. */
  limit(count: number): this {
    return derive(this, { limit: checkCount('limit', count) });
  }

  /**
   * Loads relations with the results, for `related` and `toJSON`.
   *
   * @example User.with('team', 'roles.permissions');
   * @example User.with({ roles: ['permissions', 'users'] });
   * @example User.with('datasets', { sort: ['name', 'asc'], limit: 3 });
   */
  with<const Paths extends readonly string[]>(...paths: RelationPaths<M, Paths>): this;
  with<P extends string>(path: RelationPath<M, P>, constraint: EagerConstraint<M, P>): this;
  with<const Tree extends Branching>(tree: Tree & EagerTree<M, Tree>): this;
  with(...args: readonly unknown[]): this {
    const loads = toEagerLoads(args);
    const isAskedFor = (name: string) =>
      loads.some(({ path }) => `${path}.`.startsWith(`${name}.`));
    return derive(this, {
      eager: [...this[PLAN].eager, ...loads],
      without: this[PLAN].without.filter((name) => !isAskedFor(name)),
    });
  }

  /** Loads these relations and no others, whatever the model's default list says. */
  withOnly<const Paths extends readonly string[]>(...paths: RelationPaths<M, Paths>): this;
  withOnly<P extends string>(path: RelationPath<M, P>, constraint: EagerConstraint<M, P>): this;
  withOnly<const Tree extends Branching>(tree: Tree & EagerTree<M, Tree>): this;
  withOnly(...args: readonly unknown[]): this {
    return derive(this, { eager: toEagerLoads(args), eagerDefaults: false, without: [] });
  }

  /** Leaves out relations that the default list or an earlier `with` would load. */
  without<const Paths extends readonly string[]>(...paths: RelationPaths<M, Paths>): this {
    const omitted = toEagerLoads(paths).map(({ path }) => path);
    return derive(this, { without: [...this[PLAN].without, ...omitted] });
  }

  /** The models, as a Collection. A to-one relation gives its model, or `null`. */
  get(): Promise<Result> {
    const plan = this[PLAN];
    const found = getModels(plan, plan.source.single ? 1 : Infinity);
    return found.then((models) => shapeResult(models, plan) as Result);
  }

  /** The first model, or `null`. */
  first(): Promise<M | null> {
    return getModels(this[PLAN], 1).then(([model]) => (model ?? null) as M | null);
  }

  /** The first model. Throws `ModelNotFoundError` if there is none. */
  firstOrFail(): Promise<M> {
    return this.first().then((model) => orFail(model, this[PLAN]));
  }

  /** The model with a key, or `null`. */
  find(key: Key): Promise<M | null> {
    return findModel(this[PLAN], key) as Promise<M | null>;
  }

  /** The model with a key. Throws `ModelNotFoundError` if there is none. */
  findOrFail(key: Key): Promise<M> {
    return this.find(key).then((model) => orFail(model, this[PLAN], [key]));
  }

  /** The number of rows, after `skip` and `limit`. */
  count(): Promise<number> {
    return countRows(this[PLAN]);
  }

  /** Whether there is any row. */
  exists(): Promise<boolean> {
    return this.count().then((count) => count > 0);
  }

  /** One field of each row, without making models: a list, or keyed by another field. */
  pluck<P extends string>(field: Field<M, P>): Promise<Collection<FieldValue<M, P>>>;
  pluck<P extends string, K extends string>(
    field: Field<M, P>,
    key: Field<M, K>,
  ): Promise<KeyedCollection<FieldValue<M, K>, FieldValue<M, P>>>;
  pluck(field: string, key?: string): Promise<unknown> {
    return pluckValues(this[PLAN], field, key);
  }

  /** Changes every row, whether or not the columns are fillable. Returns the number of rows. */
  update(values: Values<M>): Promise<number> {
    return writeRows(this[PLAN], (model, rows) => changeRows(model, rows, definedOnly(values)));
  }

  /** Deletes every row, softly if the model has soft deletes. Returns the number of rows. */
  delete(): Promise<number> {
    return writeRows(this[PLAN], discardRows);
  }

  /** Deletes every row for good, those in the trash too. Returns the number of rows. */
  forceDelete(): Promise<number> {
    const plan = this[PLAN];
    return writeRows({ ...plan, trashed: plan.trashed === 'only' ? 'only' : 'with' }, destroyRows);
  }

  /** Takes the matching rows out of the trash. Returns the number of rows. */
  restore(): Promise<number> {
    return writeRows({ ...this[PLAN], trashed: 'only' }, (model, rows) =>
      changeRows(model, rows, { deletedAt: null }),
    );
  }

  #condition(field: string | Narrow, operands: unknown[]): Condition {
    if (typeof field === 'string') return { kind: 'compare', ...comparison(field, operands) };
    if (typeof field !== 'function') throw new TypeError('A condition starts with a column name.');
    const { branches } = narrowed(new Query(planFor(this[PLAN].source)), field)[PLAN];
    return { kind: 'group', branches: branches.length > 0 ? branches : [[]] };
  }

  #compare(test: Comparison): this {
    return this.#and({ kind: 'compare', ...test });
  }

  #and(condition: Condition): this {
    const { branches } = this[PLAN];
    return derive(this, {
      branches: [...branches.slice(0, -1), [...(branches.at(-1) ?? []), condition]],
    });
  }
}
