import { Collection, KeyedCollection } from '../../collection/index.ts';
import { keyColumnOf, storeOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import { classOf, rowOf } from '../model/state.ts';
import { reading, writing } from '../storage/transaction.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { comparison } from './comparison.ts';
import { toModels } from './eager.ts';
import { byModel } from './named-relation.ts';
import type { Entry, Plan } from './plan.ts';
import { readerOf, select } from './select.ts';

/** The model whose database a plan runs in. */
function homeOf({ source }: Plan): ModelClass {
  return source.kind === 'table' ? source.model : classOf(source.parent);
}

export function getModels(plan: Plan, atMost = Infinity): Promise<AnyModel[]> {
  const limited = { ...plan, limit: Math.min(plan.limit, atMost) };
  return reading(homeOf(plan), async () => await toModels(await select(limited), plan));
}

export function findModel(plan: Plan, key: unknown): Promise<AnyModel | null> {
  return reading(homeOf(plan), async () => {
    const column = plan.source.model ? keyColumnOf(plan.source.model) : 'id';
    const hasKey = { kind: 'compare', ...comparison(column, [key]) } as const;
    const entries = await select({ ...plan, required: [hasKey, ...plan.required], limit: 1 });
    return (await toModels(entries, plan))[0] ?? null;
  });
}

export function orFail<M>(found: M | null, { source }: Plan, keys?: unknown[]): M {
  if (found !== null) return found;
  const name =
    source.kind === 'morph-to' ? rowOf(source.parent)[source.typeColumn] : source.model.modelName;
  throw new ModelNotFoundError(typeof name === 'string' ? name : 'model', keys);
}

export function countRows(plan: Plan): Promise<number> {
  const { source, branches, required, trashed, skip, limit } = plan;
  return reading(homeOf(plan), async () => {
    const takesAll = trashed === 'with' || (trashed === 'without' && !source.model?.softDeletes);
    if (source.kind !== 'table' || !takesAll || branches.length + required.length > 0) {
      return (await select({ ...plan, orders: [] })).length;
    }
    return Math.min(Math.max((await storeOf(source.model).count()) - skip, 0), limit);
  });
}

/** A list of a field's values, or a collection of them keyed by another field. */
export function pluckValues(plan: Plan, path: string, keyPath?: string): Promise<unknown> {
  return reading(homeOf(plan), async () => {
    const entries = await select(plan);
    const read = await readerOf(entries, plan, path);
    if (keyPath === undefined) return new Collection(entries.flatMap(read));
    const readKey = await readerOf(entries, plan, keyPath);
    return new KeyedCollection(
      entries.map((entry) => [readKey(entry)[0], read(entry)[0]] as const),
    );
  });
}

/** Applies a write to the rows that a plan selects, atomically, and returns how many they are. */
export function writeRows(
  plan: Plan,
  write: (model: ModelClass, rows: Row[]) => Promise<void>,
): Promise<number> {
  return writing(homeOf(plan), async () => {
    const entries = await select(plan);
    for (const [model, own] of byModel<Entry>(entries, plan)) {
      await write(
        model,
        own.map(({ row }) => row),
      );
    }
    return entries.length;
  });
}
