import { IDENTITY, RELATED } from '../../collection/values/entities.ts';
import type { Identity, NOT_RELATIONS } from '../../collection/values/entities.ts';
import { limitWrites } from '../arguments.ts';
import { tableOf } from '../connection.ts';
import { RelationNotFoundError, RelationNotLoadedError } from '../errors.ts';
import type { Loaded, RelationPath, RelationPaths } from '../path-types.ts';
import { toEagerLoads } from '../query/eager-arguments.ts';
import type { Branching, EagerConstraint, EagerTree } from '../query/eager-arguments.ts';
import { loadRelations } from '../query/eager.ts';
import { planFor } from '../query/plan.ts';
import { primaryKeyOf } from '../storage/keys.ts';
import { hasSoftDeletes, now } from '../storage/rows.ts';
import { reading, writing } from '../storage/transaction.ts';
import type { AnyRelation, PivotClass, ROW } from '../types.ts';
import { isPlainObject } from '../values.ts';
import { Declarations, DEFAULT_PIVOT } from './declarations.ts';
import { fillableOf } from './fillable.ts';
import { destroyRows, isTrashed } from './lifecycle.ts';
import { readLoaded } from './loaded.ts';
import { BUILT_IN, methodsOf } from './methods.ts';
import { currentRows, saveModel, saving, updateModel, writeModels } from './persist.ts';
import { serialise, type Json } from './serialise.ts';
import {
  attributesOf,
  classOf,
  markStored,
  rowOf,
  setAttributes,
  stateOf,
  storedRowOf,
} from './state.ts';

/** One row of a table. Its attributes are its properties: `user.name`. */
export class Model<Attributes extends object> extends Declarations {
  static readonly [BUILT_IN] = true;
  declare readonly [ROW]: Attributes;
  declare readonly [NOT_RELATIONS]: keyof Model<object>;

  /** Makes a model that is not saved yet, from the fillable ones of the values. */
  constructor(values: Partial<Attributes> = {}) {
    super();
    stateOf(this);
    this.fill(values);
  }

  /** Assigns the fillable ones of the values, without saving. */
  fill(values: Partial<Attributes>): this {
    setAttributes(this, fillableOf(classOf(this), values));
    return this;
  }

  /** Inserts the model, or writes the attributes that were assigned since it was read. */
  save(): Promise<this>;
  save(values?: unknown): Promise<this> {
    if (isPlainObject(values)) throw new TypeError('save takes no values: use update(values).');
    return saveModel(this);
  }

  /** Assigns the fillable ones of the values, and saves. If that fails, the model is unchanged. */
  update(values: Partial<Attributes>): Promise<this> {
    return updateModel(this, values);
  }

  /** Moves the row to the trash if the model has soft deletes, or else deletes it permanently. */
  delete(): Promise<this> {
    if (!hasSoftDeletes(classOf(this))) return this.forceDelete();
    return this.#setDeletedAt(rowOf(this).deletedAt ?? now());
  }

  /** Deletes the row permanently, with the pivot rows that refer to it. */
  forceDelete(): Promise<this> {
    const model = classOf(this);
    return writing(model, () => destroyRows(model, [storedRowOf(this)])).then(() => this);
  }

  /** Takes the row out of the trash. */
  restore(): Promise<this> {
    return this.#setDeletedAt(null);
  }

  /** Whether the row is in the trash. */
  trashed(): boolean {
    return isTrashed(classOf(this), rowOf(this));
  }

  /** Reads the row again, and drops unsaved changes and loaded relations. */
  refresh(): Promise<this> {
    const model = classOf(this);
    return reading(model, () => currentRows(model, [this])).then(([row]) => {
      for (const column of Object.keys(this)) Reflect.deleteProperty(this, column);
      const state = stateOf(this);
      state.stored = undefined;
      state.converted = undefined;
      state.shadowed?.clear();
      state.relations?.clear();
      markStored(this, row!);
      return this;
    });
  }

  /** Loads relations into this model. It takes what `with` takes. */
  load<const Paths extends readonly string[]>(...paths: RelationPaths<this, Paths>): Promise<this>;
  load<P extends string>(
    path: RelationPath<this, P>,
    constraint: EagerConstraint<this, P>,
  ): Promise<this>;
  load<const Tree extends Branching>(tree: Tree & EagerTree<this, Tree>): Promise<this>;
  load(...args: readonly unknown[]): Promise<this> {
    const model = classOf(this);
    return reading(model, async () => {
      const plan = {
        ...planFor({ kind: 'table', model }),
        eager: toEagerLoads(args),
        eagerDefaults: false,
      };
      await loadRelations([{ model, row: rowOf(this), instance: this }], plan);
      return this;
    });
  }

  /**
   * What was loaded for a relation: a Collection, or for a to-one a model or `null`.
   * Throws `RelationNotLoadedError` if it was not loaded.
   */
  related<Name extends keyof this & string>(
    this: Record<NoInfer<Name>, () => AnyRelation>,
    name: Name,
  ): Loaded<this[Name]> {
    const { relations } = stateOf(this);
    if (relations?.has(name)) return relations.get(name) as Loaded<this[Name]>;
    const model = classOf(this);
    const Failure = methodsOf(model).has(name) ? RelationNotLoadedError : RelationNotFoundError;
    throw new Failure(model.modelName, name);
  }

  /** The attributes as a plain object, hidden ones included. */
  getAttributes(): Attributes {
    return attributesOf(this) as Attributes;
  }

  /** The attributes, the pivot and the loaded relations as plain data, without the hidden ones. */
  toJSON(): Json<this> {
    return serialise(this) as Json<this>;
  }

  /** Makes a Collection take models for equal if they have the same class and key. */
  get [IDENTITY](): Identity | undefined {
    const state = stateOf(this);
    const model = classOf(this);
    return state.stored && (state.identity ??= [model, primaryKeyOf(tableOf(model), state.stored)]);
  }

  /** Lets a Collection's paths follow loaded relations. */
  [RELATED](name: unknown, required: boolean): unknown {
    return readLoaded(this, name as string, required);
  }

  static {
    limitWrites(this.prototype, 1, ['fill', 'update']);
  }

  protected [DEFAULT_PIVOT](): PivotClass {
    return Pivot;
  }

  #setDeletedAt(deletedAt: unknown): Promise<this> {
    const model = classOf(this);
    return saving(model, this, () => {
      if (!hasSoftDeletes(model)) throw new TypeError(`${model.modelName} has no soft deletes.`);
      storedRowOf(this);
      return writeModels(model, [this], { deletedAt });
    });
  }
}

/** One row of a pivot table. */
export class Pivot<Attributes extends object> extends Model<Attributes> {
  static override readonly [BUILT_IN] = true;
}
