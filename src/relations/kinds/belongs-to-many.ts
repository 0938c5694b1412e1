import { limitArguments } from '../../collection/arguments.ts';
import { Collection } from '../../collection/index.ts';
import { checkList, checkName, checkValues, limitWrites } from '../arguments.ts';
import type { Pivot } from '../model/base-classes.ts';
import { saving, writeModels } from '../model/persist.ts';
import { asModel, rowOf } from '../model/state.ts';
import { toTargets, type Targets, type TargetsWithValues } from '../pivots/targets.ts';
import { writePivots, type PivotChanges, type Policy } from '../pivots/write.ts';
import { comparison, membership, type Comparison, type Operands } from '../query/comparison.ts';
import { derive, PLAN, toOrder, type Direction, type Plan } from '../query/plan.ts';
import { selectEntries } from '../query/run.ts';
import type { PivotLink } from '../query/source.ts';
import { writing } from '../storage/transaction.ts';
import type { AnyModel, Column, PivotClass, RowOf, Savable, Values } from '../types.ts';
import { isPlainObject } from '../values.ts';
import { Relation } from './relation.ts';

const ATTACH: Policy = {
  attached: 'update',
  missing: 'attach',
  unlisted: 'ignore',
  sparesTrashed: true,
};
const SYNC: Policy = { ...ATTACH, unlisted: 'detach' };
const TOGGLE: Policy = { attached: 'detach', missing: 'attach', unlisted: 'ignore' };
const DETACH: Policy = { attached: 'detach', missing: 'ignore', unlisted: 'ignore' };
const DETACH_ALL: Policy = { ...DETACH, unlisted: 'detach' };
const UPDATE: Policy = { attached: 'update', missing: 'ignore', unlisted: 'ignore' };

function syncPolicy(detaching: unknown): Policy {
  if (!isPlainObject(detaching)) return detaching ? SYNC : ATTACH;
  throw new TypeError('Too many arguments for sync: give the pivot values in one object.');
}

/** The plan of the rows that a write may detach unasked, if those are not all the attached ones. */
function narrowedPlan(plan: Plan): Plan | undefined {
  const { branches, required, trashed, skip, limit } = plan;
  if (skip > 0 || limit < Infinity || trashed === 'only') return plan;
  // A plain `detach()` reaches the trash too, or restoring a row would bring its pair back.
  return branches.length + required.length > 0 ? { ...plan, trashed: 'with' } : undefined;
}

/**
 * A relation through a pivot table: `belongsToMany`, `morphToMany` and `morphedByMany`. Each
 * write is atomic, takes keys or models, one or many, and is limited by `wherePivot`. Other
 * conditions, `skip` and `limit` choose which rows it may detach without their being listed.
 */
export class BelongsToMany<
  M extends AnyModel,
  P extends AnyModel = Pivot,
  Accessor extends string = 'pivot',
> extends Relation<M & Readonly<Record<Accessor, P>>> {
  protected override get link(): PivotLink {
    return super.link as PivotLink;
  }

  /** Shows these columns on each model's `pivot`, besides the keys. */
  withPivot(...columns: (Column<P> | readonly Column<P>[])[]): this {
    const { shown } = this.link;
    return this.#relink({ shown: shown && [...shown, ...(columns.flat() as string[])] });
  }

  /** Keeps `createdAt` and `updatedAt` on the pivot rows, and shows them. */
  withTimestamps(): this {
    const { shown } = this.link;
    return this.#relink({ timestamps: true, shown: shown && [...shown, 'createdAt', 'updatedAt'] });
  }

  /** Renames `pivot`. */
  as<Name extends string>(accessor: Name): BelongsToMany<M, P, Name> {
    return new BelongsToMany(this.#relink({ accessor })[PLAN]);
  }

  /** Makes each pivot an instance of a `Pivot` subclass, which types it and shows every column. */
  using<Custom extends AnyModel>(
    pivotClass: PivotClass<Custom>,
  ): BelongsToMany<M, Custom, Accessor> {
    return new BelongsToMany(this.#relink({ pivotClass, shown: undefined })[PLAN]);
  }

  /** Limits reads and writes to the pivot rows that meet a condition. */
  wherePivot<C extends Column<P>>(column: C, ...operands: Operands<RowOf<P>[C]>): this {
    return this.#filter(comparison(column, operands));
  }

  /** Limits reads and writes to the pivot rows whose column is one of the values. */
  wherePivotIn<C extends Column<P>>(column: C, values: Iterable<RowOf<P>[C]>): this {
    return this.#filter(membership(column, values, true));
  }

  /** Limits reads and writes to the pivot rows whose column is none of the values. */
  wherePivotNotIn<C extends Column<P>>(column: C, values: Iterable<RowOf<P>[C]>): this {
    return this.#filter(membership(column, values, false));
  }

  /** Sorts by a column of the pivot table, whether or not `withPivot` shows it. */
  orderByPivot(column: Column<P>, direction: Direction = 'asc'): this {
    const order = toOrder(`pivot.${checkName(column)}`, direction);
    return derive(this, { orders: [...this[PLAN].orders, order] });
  }

  /**
   * Attaches rows, which must exist. One that is attached already only takes the new values.
   *
   * @example await user.roles().attach(role.id, { expiresAt });
   */
  attach(related: TargetsWithValues<M, Values<P>>, values?: Values<P>): Promise<PivotChanges> {
    return this.#write(ATTACH, related, values);
  }

  /** Detaches rows, or all that the relation selects when called with no argument. Returns how many. */
  detach(...related: [] | [Targets<M>]): Promise<number> {
    // An id that turned out undefined must not mean "all", so the arguments are counted.
    const changes =
      related.length === 0 ? this.#write(DETACH_ALL, []) : this.#write(DETACH, related[0]);
    return changes.then(({ detached }) => detached.length);
  }

  /**
   * Makes these rows the attached ones. The pivot rows of soft-deleted rows stay as they are.
   *
   * @example const { attached, detached, updated } = await user.roles().sync([1, 2]);
   */
  sync(related: TargetsWithValues<M, Values<P>>, detaching?: boolean): Promise<PivotChanges>;
  sync(
    related: TargetsWithValues<M, Values<P>>,
    values: Values<P>,
    detaching?: boolean,
  ): Promise<PivotChanges>;
  sync(related: unknown, second?: boolean | object | null, third = true): Promise<PivotChanges> {
    const hasValues = Boolean(second) && second !== true;
    const detaching = hasValues || second === undefined ? third : second;
    return this.#write(syncPolicy(detaching), related, hasValues ? (second as object) : {});
  }

  /** Syncs, and gives every listed row the same pivot values. */
  syncWithPivotValues(
    related: Targets<M>,
    values: Values<P>,
    detaching = true,
  ): Promise<PivotChanges> {
    return this.#write(syncPolicy(detaching), related, values);
  }

  /** Syncs, but keeps the rows that are not listed. */
  syncWithoutDetaching(
    related: TargetsWithValues<M, Values<P>>,
    values?: Values<P>,
  ): Promise<PivotChanges> {
    return this.#write(ATTACH, related, values);
  }

  /** Detaches those of the rows that are attached, and attaches the others. */
  toggle(related: TargetsWithValues<M, Values<P>>, values?: Values<P>): Promise<PivotChanges> {
    return this.#write(TOGGLE, related, values);
  }

  /** Changes the pivot values of attached rows. Returns how many pivot rows changed. */
  updateExistingPivot(related: Targets<M>, values: Values<P>): Promise<number> {
    return this.#write(UPDATE, related, values).then(({ updated }) => updated.length);
  }

  /** Saves a model and attaches it. Plain values make a new one. */
  save(model: Savable<M>, pivotValues: Values<P> = {}): Promise<M> {
    return this.saveMany([model], [pivotValues]).then((saved) => saved.sole());
  }

  /** Saves models and attaches them, with the pivot values at each one's position, or shared ones. */
  saveMany(
    models: Iterable<Savable<M>>,
    pivotValues: Values<P> | readonly Values<P>[] = [],
  ): Promise<Collection<M>> {
    const { link } = this;
    const related = checkList(models).map((given) => asModel(link.model, given) as M);
    const valuesAt = (i: number): unknown =>
      Array.isArray(pivotValues) ? (pivotValues[i] ?? {}) : pivotValues;
    return saving(link.model, new Collection(related), async () => {
      const written = await writeModels(link.model, related);
      const keyOf = (model: M) => ({ ...rowOf(model), ...written.get(model) })[link.relatedKey];
      await this.#apply(ATTACH, new Map(related.map((model, i) => [keyOf(model), valuesAt(i)])));
      return written;
    });
  }

  /** Creates a model and attaches it. */
  create(values: Values<M> = {}, pivotValues?: Values<P>): Promise<M> {
    return this.save({ ...checkValues(values) }, pivotValues);
  }

  /** Creates models and attaches them, with the pivot values at each one's position, or shared ones. */
  createMany(
    rows: Iterable<Values<M>>,
    pivotValues?: Values<P> | readonly Values<P>[],
  ): Promise<Collection<M>> {
    const copies = checkList(rows).map((values) => ({ ...checkValues(values) }));
    return this.saveMany(copies, pivotValues);
  }

  static {
    limitArguments(this.prototype, ['', 'detach', 'attach syncWithoutDetaching toggle']);
    limitWrites(this.prototype, 2, [
      'create',
      'createMany',
      'save',
      'saveMany',
      'updateExistingPivot',
    ]);
  }

  protected override add(model: M): Promise<unknown> {
    return this.save(model);
  }

  #relink(changes: Partial<PivotLink>): this {
    return derive(this, { source: { ...this.link, ...changes } });
  }

  #filter(filter: Comparison): this {
    return this.#relink({ filters: [...this.link.filters, filter] });
  }

  #write(policy: Policy, related: unknown, values?: object): Promise<PivotChanges> {
    return writing(this.link.model, () => this.#apply(policy, related, values));
  }

  async #apply(policy: Policy, related: unknown, values?: object): Promise<PivotChanges> {
    const targets = await toTargets(this.link, related, values);
    const narrowed = policy.unlisted === 'detach' ? narrowedPlan(this[PLAN]) : undefined;
    const selected = narrowed && (await selectEntries(narrowed)).map(({ pivotRow }) => pivotRow!);
    const withTrashed = this[PLAN].trashed !== 'without';
    return await writePivots(this.link, targets, policy, { withTrashed, selected });
  }
}
