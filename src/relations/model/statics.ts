import { Collection } from '../../collection/index.ts';
import { checkList, checkValues, limitWrites } from '../arguments.ts';
import type { Query } from '../query/query.ts';
import type { AnyModel, Columns, ModelClass, Values } from '../types.ts';
import { saving, writeModels } from './persist.ts';
import { queryOf, QueryShortcuts } from './query-shortcuts.ts';
import { build, setAttributes } from './state.ts';

function insert<M extends AnyModel, T>(
  model: ModelClass<M>,
  instances: M[],
  result: T,
): Promise<T> {
  return saving(model, result, () => writeModels(model, instances));
}

/** The static half of a model: creating rows, and starting a query. */
export class Statics extends QueryShortcuts {
  /** Creates a row from the fillable ones of the values. */
  static create<M extends AnyModel>(this: ModelClass<M>, values: Values<M> = {}): Promise<M> {
    const instance = build(this, values);
    return insert(this, [instance], instance);
  }

  /** Creates a row from the values, fillable or not. */
  static forceCreate<M extends AnyModel>(this: ModelClass<M>, values: Values<M>): Promise<M> {
    const instance = new this();
    setAttributes(instance, checkValues(values));
    return insert(this, [instance], instance);
  }

  /** Creates many rows in one write: all of them or none. */
  static createMany<M extends AnyModel>(
    this: ModelClass<M>,
    rows: Iterable<Values<M>>,
  ): Promise<Collection<M>> {
    const instances = checkList(rows).map((values) => build(this, values));
    return insert(this, instances, new Collection(instances));
  }

  /** A query with no conditions yet. */
  static query<M extends AnyModel>(this: ModelClass<M>): Query<M> {
    return queryOf(this);
  }

  /** Every model that is not in the trash. */
  static all<M extends AnyModel>(
    this: ModelClass<M>,
    ...columns: Columns<M>
  ): Promise<Collection<M>> {
    return queryOf(this).get(...columns);
  }

  static {
    limitWrites(this, 1, ['create', 'createMany', 'forceCreate']);
  }
}
