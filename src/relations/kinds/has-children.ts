import { Collection } from '../../collection/index.ts';
import { checkList, checkValues, limitWrites } from '../arguments.ts';
import { currentParentKey, saving, writeModels } from '../model/persist.ts';
import { asModel, rowOf } from '../model/state.ts';
import type { DirectLink } from '../query/source.ts';
import type { AnyModel, Row, Savable, Values } from '../types.ts';
import { Relation } from './relation.ts';

/** A relation whose rows hold the parent's key: `hasOne`, `hasMany`, `morphOne`, `morphMany`. */
export class HasChildren<M extends AnyModel, Result> extends Relation<M, Result> {
  /** Gives a model to the parent, and saves it. Plain values make a new one. */
  save(model: Savable<M>): Promise<M> {
    return this.saveMany([model]).then((saved) => saved.sole());
  }

  /** Gives models to the parent, and saves all of them or none. */
  saveMany(models: Iterable<Savable<M>>): Promise<Collection<M>> {
    const { model, relatedKey, fixed } = this.link as DirectLink;
    const children = checkList(models).map((given) => asModel(model, given) as M);
    return saving(model, new Collection(children), async () => {
      const parentKey = await currentParentKey(this.link);
      return await writeModels(model, children, { ...fixed, [relatedKey]: parentKey });
    });
  }

  /** Creates a model that belongs to the parent. */
  create(values: Values<M> = {}): Promise<M> {
    return this.save({ ...checkValues(values) });
  }

  /** Creates models that belong to the parent: all of them or none. */
  createMany(rows: Iterable<Values<M>>): Promise<Collection<M>> {
    return this.saveMany(checkList(rows).map((values) => ({ ...checkValues(values) })));
  }

  static {
    limitWrites(this.prototype, 1, ['create', 'createMany', 'save', 'saveMany']);
  }

  protected override ownValues(): Row {
    const { parent, parentKey, relatedKey, fixed } = this.link as DirectLink;
    return { ...fixed, [relatedKey]: rowOf(parent)[parentKey] };
  }

  protected override add(model: M): Promise<unknown> {
    return this.save(model);
  }
}

export type HasOne<M extends AnyModel> = HasChildren<M, M | null>;
export type HasMany<M extends AnyModel> = HasChildren<M, Collection<M>>;
