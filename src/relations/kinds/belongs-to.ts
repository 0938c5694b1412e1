import { keyColumnOf, tableOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import { checkInstance, saving, writeModels, type Written } from '../model/persist.ts';
import { classOf, isModel, setAttributes, stateOf, storedRowOf } from '../model/state.ts';
import { relationNamed } from '../query/named-relation.ts';
import { PLAN } from '../query/plan.ts';
import type { DirectLink, Link, MorphToLink } from '../query/source.ts';
import { lookUp } from '../storage/lookup.ts';
import type { AnyModel, Key, Row } from '../types.ts';
import { Relation } from './relation.ts';

type OwnerLink = DirectLink | MorphToLink;

/** A relation whose parent holds the other row's key: `belongsTo` and `morphTo`. */
export class BelongsTo<M extends AnyModel, Child = unknown> extends Relation<M, M | null> {
  /** Points the model at an owner, which must exist, and saves it unless it is still new. */
  associate(owner: M | Key): Promise<Child> {
    const link = this.link as OwnerLink;
    return this.#write(async () => {
      const model = isModel(owner) ? (link.model ?? classOf(owner)) : link.model;
      if (!model) throw new TypeError('morphTo needs a model to associate: a key has no type.');
      const column = link.relatedKey ?? keyColumnOf(model);
      if (isModel(owner)) checkInstance(model, owner);
      const key = isModel(owner) ? storedRowOf(owner)[column] : owner;
      const found = await lookUp(tableOf(model), { column, keys: [key] });
      if (found.length === 0) throw new ModelNotFoundError(model.modelName, [key]);
      return await pointAt(link, key, model.modelName);
    });
  }

  /** Points the model at no owner, and saves it unless it is still new. */
  dissociate(): Promise<Child> {
    return this.#write(() => pointAt(this.link as OwnerLink, null, null));
  }

  protected override async add(owner: M): Promise<unknown> {
    await super.add(owner);
    return await this.associate(owner);
  }

  #write(work: () => Promise<Written>): Promise<Child> {
    const { link } = this;
    return saving(classOf(link.parent), link.parent as Child, work).then((child) => {
      forgetLoaded(link);
      return child;
    });
  }
}

async function pointAt(link: OwnerLink, key: unknown, type: string | null): Promise<Written> {
  const { parent: child } = link;
  const pointer: Row = { [link.parentKey]: key };
  if (link.kind === 'morph-to') pointer[link.typeColumn] = type;
  if (stateOf(child).stored) return await writeModels(classOf(child), [child], pointer);
  setAttributes(child, pointer);
  return new Map();
}

/** Unloads the relations that followed the old foreign key, so none shows the old owner. */
function forgetLoaded({ parent: child, parentKey }: Link): void {
  const { relations } = stateOf(child);
  if (!relations) return;
  for (const name of relations.keys()) {
    const link = relationNamed(classOf(child), name)[PLAN].source as Link;
    if (link.parentKey === parentKey) relations.delete(name);
  }
}
