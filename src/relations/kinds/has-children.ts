import { Collection } from '../../collection/index.ts';
import { currentParentKey, saving, writeModels } from '../model/persist.ts';
import { asModel } from '../model/state.ts';
import type { DirectLink } from '../query/source.ts';
import type { AnyModel, Savable, Values } from '../types.ts';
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
    const children = Array.from(models, (given) => asModel(model, given) as M);
    return saving(model, new Collection(children), async () => {
      const parentKey = await currentParentKey(this.link);
      return await writeModels(model, children, { ...fixed, [relatedKey]: parentKey });
    });
  }

  /** Creates a model that belongs to the parent. */
  create(values: Values<M> = {}): Promise<M> {
    return this.save({ ...values });
  }

  /** Creates models that belong to the parent: all of them or none. */
  createMany(rows: Iterable<Values<M>>): Promise<Collection<M>> {
    return this.saveMany(Array.from(rows, (values) => ({ ...values })));
  }
}

export type HasOne<M extends AnyModel> = HasChildren<M, M | null>;
export type HasMany<M extends AnyModel> = HasChildren<M, Collection<M>>;
