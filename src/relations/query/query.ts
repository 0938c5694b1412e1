import { limitArguments } from '../../collection/arguments.ts';
import type { Collection, KeyedCollection } from '../../collection/index.ts';
import { QUERY } from '../../collection/values/entities.ts';
import { checkColumns, checkName } from '../arguments.ts';
import { fillableOf } from '../model/fillable.ts';
import { shapeResult } from '../model/hydrate.ts';
import { changeRows, destroyRows, discardRows } from '../model/lifecycle.ts';
import { saveModel, updateModel } from '../model/persist.ts';
import { classOf, setAttributes } from '../model/state.ts';
import type { Counted, CountedResult, Field, FieldValue } from '../path-types.ts';
import type { RelationName, RelationNames, RelationPath, RelationPaths } from '../path-types.ts';
import { checkNoPaths } from '../storage/storable.ts';
import { reading, writing } from '../storage/transaction.ts';
import type { AnyModel, Column, Columns, Key, Row, Values } from '../types.ts';
import { definedOnly } from '../values.ts';
import { between, comparison, membership, type Comparison, type Operands } from './comparison.ts';
import { toEagerLoads, withCounts } from './eager-arguments.ts';
import type { Branching, EagerConstraint, EagerTree, NarrowAt } from './eager-arguments.ts';
import { firstOrNew } from './first-or-new.ts';
import { checkCount, derive, homeOf, narrowed, PLAN, planFor, toOrder } from './plan.ts';
import type { Condition, Direction, Narrow, Plan } from './plan.ts';
import { countRows, findModel, getModels, getPage, orFail, pluckValues, writeRows } from './run.ts';
import type { Page } from './run.ts';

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
    return this.#or(this.#condition(field, operands));
  }

  /** Keeps the rows whose field is one of the values. */
  whereIn<P extends string>(field: Field<M, P>, values: Iterable<FieldValue<M, P>>): this {
    return this.#compare(membership(field, values, true));
  }

  /** Keeps the rows whose field is none of the values. */
  whereNotIn<P extends string>(field: Field<M, P>, values: Iterable<FieldValue<M, P>>): this {
    return this.#compare(membership(field, values, false));
  }

  /** `whereIn`, as an alternative to the conditions so far. */
  orWhereIn<P extends string>(field: Field<M, P>, values: Iterable<FieldValue<M, P>>): this {
    return this.#or({ kind: 'compare', ...membership(field, values, true) });
  }

  /** Keeps the rows whose field is `null` or absent. */
  whereNull<P extends string>(field: Field<M, P>): this {
    return this.#compare(comparison(field, [null]));
  }

  /** Keeps the rows whose field has a value. */
  whereNotNull<P extends string>(field: Field<M, P>): this {
    return this.#compare(comparison(field, ['!=', null]));
  }

  /** Keeps the rows whose field lies in a range, both ends included. */
  whereBetween<P extends string>(
    field: Field<M, P>,
    range: readonly [low: FieldValue<M, P>, high: FieldValue<M, P>],
  ): this {
    return this.#compare(between(field, range));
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

  /** Includes soft-deleted rows, unless it is given `false`. */
  withTrashed(included = true): this {
    return derive(this, { trashed: included ? 'with' : 'without' });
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

  /** Shows only these columns on the models, besides the key. */
  select(...columns: Columns<M>): this {
    return derive(this, { columns: checkColumns(columns) });
  }

  /** Leaves these columns off the models. */
  exclude(...columns: (Column<M> | readonly Column<M>[])[]): this {
    return derive(this, { excluded: [...this[PLAN].excluded, ...columns.flat().map(checkName)] });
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

  /**
   * Gives each model the number of its related rows: `withCount('posts')` adds `postsCount`.
   *
   * @example User.withCount('posts', (posts) => posts.where('votes', '>', 10));
   */
  withCount<const Names extends readonly string[]>(
    ...names: RelationNames<M, Names>
  ): Query<Counted<M, Names[number]>, CountedResult<Result, Names[number]>>;
  withCount<Name extends string>(
    name: RelationName<M, Name>,
    narrow: NarrowAt<M, Name>,
  ): Query<Counted<M, Name>, CountedResult<Result, Name>>;
  withCount(...args: readonly unknown[]): unknown {
    return derive(this, withCounts(this[PLAN], args));
  }

  /** The models, as a Collection. A to-one relation gives its model, or `null`. */
  get(...columns: Columns<M>): Promise<Result> {
    const plan = this.#selecting(columns);
    const found = getModels(plan, plan.source.single ? 1 : Infinity);
    return found.then((models) => shapeResult(models, plan) as Result);
  }

  /** The first model, or `null`. */
  first(...columns: Columns<M>): Promise<M | null> {
    return getModels(this.#selecting(columns), 1).then(([model]) => (model ?? null) as M | null);
  }

  /** The first model. Throws `ModelNotFoundError` if there is none. */
  firstOrFail(...columns: Columns<M>): Promise<M> {
    return this.first(...columns).then((model) => orFail(model, this[PLAN]));
  }

  /** The model with a key, or `null`. */
  find(key: Key, ...columns: Columns<M>): Promise<M | null> {
    // As a callback of an array's `map`, it gets a position here.
    const plan = typeof columns[0] === 'number' ? this[PLAN] : this.#selecting(columns);
    return findModel(plan, key) as Promise<M | null>;
  }

  /** The model with a key. Throws `ModelNotFoundError` if there is none. */
  findOrFail(key: Key, ...columns: Columns<M>): Promise<M> {
    return this.find(key, ...columns).then((model) => orFail(model, this[PLAN], [key]));
  }

  /** One page of the models, and how many there are in all. The first page is 1. */
  paginate(page = 1, perPage = 15): Promise<Page<M>> {
    return getPage(this[PLAN], page, perPage) as Promise<Page<M>>;
  }

  /** The first model with the values of `match`, or else an unsaved one with both sets of values. */
  firstOrNew(match: Values<M>, values: Values<M> = {}): Promise<M> {
    return reading(homeOf(this[PLAN]), async () => {
      const { model, origin } = await firstOrNew(this[PLAN], match, values);
      if (origin === 'new') setAttributes(model, this.ownValues());
      return model as M;
    });
  }

  /** The first model with the values of `match`, or else a saved one with both sets of values. */
  firstOrCreate(match: Values<M>, values: Values<M> = {}): Promise<M> {
    return this.#findOrCreate(match, values);
  }

  /** As `firstOrCreate`, but a model that is found takes the values too. */
  updateOrCreate(match: Values<M>, values: Values<M> = {}): Promise<M> {
    return this.#findOrCreate(match, values, values);
  }

  /** The number of rows after `skip` and `limit`, or of those among them that have a field. */
  count<P extends string>(field?: Field<M, P> | '*'): Promise<number> {
    if (field === undefined || field === '*') return countRows(this[PLAN]);
    return this.#values(field).then((values) => values.whereNotNull().length);
  }

  /** The sum of a field; 0 if there are no rows. Like the three below, it skips missing values. */
  sum<P extends string>(field: Field<M, P>): Promise<number> {
    return this.#values(field).then((values) => values.sum());
  }

  /** The average of a field, or `null`. */
  avg<P extends string>(field: Field<M, P>): Promise<number | null> {
    return this.#values(field).then((values) => values.avg());
  }

  /** The least value of a field, or `null`. */
  min<P extends string>(field: Field<M, P>): Promise<NonNullable<FieldValue<M, P>> | null> {
    return this.#values<FieldValue<M, P>>(field).then((values) => values.min());
  }

  /** The greatest value of a field, or `null`. */
  max<P extends string>(field: Field<M, P>): Promise<NonNullable<FieldValue<M, P>> | null> {
    return this.#values<FieldValue<M, P>>(field).then((values) => values.max());
  }

  /** Whether there is any row. */
  exists(): Promise<boolean> {
    const plan = this[PLAN];
    return countRows({ ...plan, limit: Math.min(plan.limit, 1) }).then((count) => count > 0);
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

  /** One field of the first row, or `null`. */
  value<P extends string>(field: Field<M, P>): Promise<FieldValue<M, P> | null> {
    const first = this.limit(Math.min(this[PLAN].limit, 1));
    return first.#values<FieldValue<M, P>>(field).then((values) => values.first() ?? null);
  }

  /** Changes every row, whether or not the columns are fillable. Returns the number of rows. */
  update(values: Values<M>): Promise<number> {
    const changes = definedOnly(values);
    return writeRows(this[PLAN], (model, rows) => changeRows(model, rows, changes));
  }

  /** Deletes every row, softly if the model has soft deletes. Returns the number of rows. */
  delete(): Promise<number> {
    return writeRows(this[PLAN], discardRows);
  }

  /** Deletes every row permanently, those in the trash too. Returns the number of rows. */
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

  static {
    limitArguments(this.prototype, [
      'delete exists forceDelete onlyTrashed restore',
      'avg count limit max min skip sum update value whereNotNull whereNull',
      `firstOrCreate firstOrNew orderBy orWhereIn paginate pluck updateOrCreate whereBetween
       whereDoesntHave whereHas whereIn whereNotIn`,
    ]);
    Object.defineProperty(this.prototype, QUERY, { value: true });
  }

  /** The values that make the model of `firstOrNew` one of this query's rows. */
  protected ownValues(): Row {
    return {};
  }

  /** Saves a model that `firstOrCreate` or `updateOrCreate` did not find, as one of the rows. */
  protected add(model: M): Promise<unknown> {
    return saveModel(model);
  }

  #findOrCreate(match: Values<M>, values: Values<M>, changes?: Values<M>): Promise<M> {
    return writing(homeOf(this[PLAN]), async () => {
      const { model, origin } = await firstOrNew(this[PLAN], match, values);
      if (changes && origin === 'new') checkNoPaths(fillableOf(classOf(model), changes), {});
      else if (changes) await updateModel(model, changes);
      if (origin !== 'found') await this.add(model as M);
      return model as M;
    });
  }

  #selecting(columns: readonly unknown[]): Plan {
    return { ...this[PLAN], columns: checkColumns(columns) ?? this[PLAN].columns };
  }

  #values<T>(field: string): Promise<Collection<T>> {
    return pluckValues(this[PLAN], field) as Promise<Collection<T>>;
  }

  #condition(field: string | Narrow, operands: unknown[]): Condition {
    if (typeof field === 'string') return { kind: 'compare', ...comparison(field, operands) };
    if (typeof field !== 'function') throw new TypeError('A condition starts with a column name.');
    const { branches, trashed, skip, limit } = narrowed(
      new Query(planFor(this[PLAN].source)),
      field,
    )[PLAN];
    if (trashed !== 'without' || skip > 0 || limit < Infinity) {
      throw new TypeError(
        'A group holds only conditions. Put the trash, skip and limit outside it.',
      );
    }
    return { kind: 'group', branches: branches.length > 0 ? branches : [[]] };
  }

  #compare(test: Comparison): this {
    return this.#and({ kind: 'compare', ...test });
  }

  #or(condition: Condition): this {
    return derive(this, { branches: [...this[PLAN].branches, [condition]] });
  }

  #and(condition: Condition): this {
    const { branches } = this[PLAN];
    return derive(this, {
      branches: [...branches.slice(0, -1), [...(branches.at(-1) ?? []), condition]],
    });
  }
}
