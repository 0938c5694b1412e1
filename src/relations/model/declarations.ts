import { checkName } from '../arguments.ts';
import { keyColumnOf } from '../connection.ts';
import { ConfigurationError } from '../errors.ts';
import { BelongsToMany } from '../kinds/belongs-to-many.ts';
import { BelongsTo } from '../kinds/belongs-to.ts';
import { HasChildren, type HasMany, type HasOne } from '../kinds/has-children.ts';
import { Relation, type HasManyThrough } from '../kinds/relation.ts';
import { foreignKeyOf, morphColumnsOf, pivotTableOf } from '../naming.ts';
import { planFor, type Plan } from '../query/plan.ts';
import type { Link, PivotLink } from '../query/source.ts';
import type { AnyModel, Column, ModelClass, PivotClass, Row } from '../types.ts';
import type { Model } from './base-classes.ts';
import { classOf } from './state.ts';
import { Statics } from './statics.ts';

export const DEFAULT_PIVOT = Symbol('default pivot');

/** The arguments that override a many-to-many relation's conventions. */
type PivotNames = [table?: string, ...keys: PivotKeys];
type PivotKeys = [
  foreignPivotKey?: string,
  relatedPivotKey?: string,
  parentKey?: string,
  relatedKey?: string,
];

/** The arguments that override a polymorphic relation's conventions. */
type MorphNames = [typeColumn?: string, idColumn?: string, key?: string];

/** Options in an object, or a class out of place, would otherwise make a relation with no rows. */
function relationPlan(link: Link): Plan {
  for (const [option, value] of Object.entries(link)) {
    if (/(Key|Column|^table)$/.test(option) && value != null) checkName(value);
  }
  return planFor(link);
}

/** The methods with which a model declares its relations. Arguments are in Eloquent's order. */
export abstract class Declarations extends Statics {
  /** The class of a pivot when the relation has no `using`. */
  protected abstract [DEFAULT_PIVOT](): PivotClass;

  /** The one row that holds this model's key: a user's preferences. */
  protected hasOne<M extends AnyModel>(
    related: ModelClass<M>,
    foreignKey?: Column<M>,
    localKey?: string,
  ): HasOne<M> {
    return new HasChildren(this.#children(related, true, foreignKey, localKey));
  }

  /** The rows that hold this model's key: a user's datasets. */
  protected hasMany<M extends AnyModel>(
    related: ModelClass<M>,
    foreignKey?: Column<M>,
    localKey?: string,
  ): HasMany<M> {
    return new HasChildren(this.#children(related, false, foreignKey, localKey));
  }

  /** The row whose key this model holds: a dataset's owner. */
  protected belongsTo<M extends AnyModel>(
    related: ModelClass<M>,
    foreignKey: string = foreignKeyOf(related),
    ownerKey: Column<M> = keyColumnOf(related) as Column<M>,
  ): BelongsTo<M, this> {
    const keys = { parentKey: foreignKey, relatedKey: ownerKey };
    return new BelongsTo(
      relationPlan({ kind: 'direct', parent: this, model: related, single: true, ...keys }),
    );
  }

  /** The rows that belong to this model's rows: a team's datasets, through its users. */
  protected hasManyThrough<M extends AnyModel>(
    related: ModelClass<M>,
    through: ModelClass,
    firstKey: string = foreignKeyOf(classOf(this)),
    secondKey: string = foreignKeyOf(through),
    localKey: string = keyColumnOf(classOf(this)),
    secondLocalKey: string = keyColumnOf(through),
  ): HasManyThrough<M> {
    const keys = { parentKey: localKey, firstKey, secondKey, secondLocalKey };
    return new Relation(
      relationPlan({ kind: 'through', parent: this, model: related, through, ...keys }),
    );
  }

  /**
   * The rows that a pivot table pairs with this model: a user's roles. A pivot class may stand in
   * place of the table, with the same effect as `using`.
   */
  protected belongsToMany<M extends AnyModel>(
    related: ModelClass<M>,
    ...names: PivotNames
  ): BelongsToMany<M>;
  protected belongsToMany<M extends AnyModel, P extends AnyModel>(
    related: ModelClass<M>,
    pivotClass: PivotClass<P>,
    ...names: PivotKeys
  ): BelongsToMany<M, P>;
  protected belongsToMany(
    related: ModelClass,
    table?: string | PivotClass,
    ...keys: PivotKeys
  ): unknown {
    if (typeof table === 'function')
      return this.belongsToMany(related, undefined, ...keys).using(table);
    return this.#pivoted(related, [table, ...keys], {
      conventionalTable: pivotTableOf(classOf(this), related),
      parentColumn: foreignKeyOf(classOf(this)),
      relatedColumn: foreignKeyOf(related),
    });
  }

  /** The one row that holds this model's key and type: a dataset's description. */
  protected morphOne<M extends AnyModel>(
    related: ModelClass<M>,
    name: string,
    ...names: MorphNames
  ): HasOne<M> {
    return new HasChildren(this.#morphedChildren(related, true, name, names));
  }

  /** The rows that hold this model's key and type: a dataset's comments. */
  protected morphMany<M extends AnyModel>(
    related: ModelClass<M>,
    name: string,
    ...names: MorphNames
  ): HasMany<M> {
    return new HasChildren(this.#morphedChildren(related, false, name, names));
  }

  /**
   * The row whose key and type this model holds: what a comment is about.
   *
   * @example commentable() { return this.morphTo<Dataset | SavedView>('commentable'); }
   */
  protected morphTo<M extends AnyModel = Model>(
    name: string,
    ...names: MorphNames
  ): BelongsTo<M, this> {
    if (typeof (name as unknown) === 'function') {
      throw new TypeError(
        'morphTo takes a name, and belongs on the model that holds the key. On this side, use morphOne or morphMany.',
      );
    }
    const { type, id } = morphColumnsOf(name);
    const [typeColumn = type, parentKey = id, relatedKey] = names;
    return new BelongsTo(
      relationPlan({
        kind: 'morph-to',
        parent: this,
        single: true,
        typeColumn,
        parentKey,
        relatedKey,
      }),
    );
  }

  /** The rows that a polymorphic pivot table pairs with this model: a dataset's tags. */
  protected morphToMany<M extends AnyModel>(
    related: ModelClass<M>,
    name: string,
    ...names: PivotNames
  ): BelongsToMany<M> {
    const { type, id } = morphColumnsOf(name);
    return this.#pivoted(related, names, {
      conventionalTable: `${name}s`,
      parentColumn: id,
      relatedColumn: foreignKeyOf(related),
      fixed: { [type]: classOf(this).modelName },
      typedSide: 'parent',
    });
  }

  /** The other side of `morphToMany`: a tag's datasets. */
  protected morphedByMany<M extends AnyModel>(
    related: ModelClass<M>,
    name: string,
    ...names: PivotNames
  ): BelongsToMany<M> {
    const { type, id } = morphColumnsOf(name);
    return this.#pivoted(related, names, {
      conventionalTable: `${name}s`,
      parentColumn: foreignKeyOf(classOf(this)),
      relatedColumn: id,
      fixed: { [type]: related.modelName },
      typedSide: 'related',
    });
  }

  #children(
    model: ModelClass,
    single: boolean,
    relatedKey = foreignKeyOf(classOf(this)),
    parentKey = keyColumnOf(classOf(this)),
    fixed?: Row,
  ): Plan {
    return relationPlan({
      kind: 'direct',
      parent: this,
      model,
      single,
      parentKey,
      relatedKey,
      fixed,
    });
  }

  #morphedChildren(model: ModelClass, single: boolean, name: string, names: MorphNames): Plan {
    const { type, id } = morphColumnsOf(name);
    const [typeColumn = type, idColumn = id, localKey] = names;
    return this.#children(model, single, idColumn, localKey, {
      [typeColumn]: classOf(this).modelName,
    });
  }

  #pivoted<M extends AnyModel>(
    model: ModelClass<M>,
    names: PivotNames,
    conventions: Pick<
      PivotLink,
      'conventionalTable' | 'parentColumn' | 'relatedColumn' | 'fixed' | 'typedSide'
    >,
  ): BelongsToMany<M> {
    const [
      table,
      parentColumn = conventions.parentColumn,
      relatedColumn = conventions.relatedColumn,
      parentKey = keyColumnOf(classOf(this)),
      relatedKey = keyColumnOf(model),
    ] = names;
    if (parentColumn === relatedColumn) {
      throw new ConfigurationError(
        `Both pivot columns are "${parentColumn}": name them in the relation.`,
      );
    }
    return new BelongsToMany(
      relationPlan({
        ...conventions,
        kind: 'pivot',
        parent: this,
        model,
        table,
        parentColumn,
        relatedColumn,
        parentKey,
        relatedKey,
        pivotClass: this[DEFAULT_PIVOT](),
        filters: [],
        timestamps: false,
        shown: [parentColumn, relatedColumn, ...Object.keys(conventions.fixed ?? {})],
        accessor: 'pivot',
      }),
    );
  }
}
