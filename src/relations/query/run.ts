import { Collection, KeyedCollection } from '../../collection/index.ts';
import { checkName } from '../arguments.ts';
import { castsOf } from '../casts.ts';
import { keyColumnOf, tableOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import { rowOf } from '../model/state.ts';
import { isIndexable } from '../storage/keys.ts';
import { reading, writing } from '../storage/transaction.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { toModels } from './eager.ts';
import { fetchLinked } from './fetch.ts';
import { byModel } from './named-relation.ts';
import { homeOf, requiring, type Entry, type Plan } from './plan.ts';
import { countByIndex, selectFromTable } from './scan-table.ts';
import { filterEach, readerOf, sortAndSliceEach } from './select.ts';
import type { Link } from './source.ts';

/** The plan as a query on one table, if it is one. A relation with a foreign key is too. */
function onOneTable(plan: Plan): [ModelClass, Plan] | undefined {
  const { source } = plan;
  if (source.kind === 'table') return [source.model, plan];
  // A relation pairs keys as they are stored, whereas a condition would see through a cast.
  if (source.kind !== 'direct' || castsOf(source.model).has(source.relatedKey)) return undefined;
  const key = rowOf(source.parent)[source.parentKey];
  if (!isIndexable(key)) return undefined;
  return [source.model, requiring(plan, { [source.relatedKey]: key, ...source.fixed })];
}

/** The rows that a query asks for. */
export async function selectEntries(plan: Plan): Promise<Entry[]> {
  const query = onOneTable(plan);
  if (query) return await selectFromTable(...query);
  const link = plan.source as Link;
  const matching = await filterEach(await fetchLinked(link, [rowOf(link.parent)]), plan);
  return (await sortAndSliceEach(matching, plan))[0]!;
}

export function getModels(plan: Plan, atMost = Infinity): Promise<AnyModel[]> {
  const limited = { ...plan, limit: Math.min(plan.limit, atMost) };
  return reading(homeOf(plan), async () => await toModels(await selectEntries(limited), plan));
}

export function findModel(plan: Plan, key: unknown): Promise<AnyModel | null> {
  return reading(homeOf(plan), async () => {
    const { model } = plan.source;
    const columns = model ? tableOf(model).key.columns : ['id'];
    const isCompound = Array.isArray(key) && columns.length > 1 && columns.length === key.length;
    const values = isCompound
      ? Object.fromEntries(columns.map((column, i) => [column, key[i] as unknown]))
      : { [model ? keyColumnOf(model) : 'id']: key };
    // No row has such a key, so unlike in a condition there is no doubt about the answer.
    if (Object.values(values).includes(undefined)) return null;
    const entries = await selectEntries({ ...requiring(plan, values), limit: 1 });
    if (entries.length === 0 && Array.isArray(key) && !isCompound) {
      throw new TypeError('find takes one key. For several, use whereIn.');
    }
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
  return reading(homeOf(plan), async () => {
    const unsorted = { ...plan, orders: [] };
    // Counting an index visits all of it, so with a limit it is quicker to read that many rows.
    const query = plan.limit === Infinity && onOneTable(unsorted);
    const total = query ? await countByIndex(...query) : undefined;
    return total === undefined
      ? (await selectEntries(unsorted)).length
      : Math.max(total - plan.skip, 0);
  });
}

/** One page of a query's models. */
export interface Page<M> {
  readonly data: Collection<M>;
  readonly meta: {
    /** The number of rows on all pages. */
    readonly total: number;
    readonly page: number;
    readonly perPage: number;
    /** 1 if there are no rows. */
    readonly lastPage: number;
  };
}

export function getPage(plan: Plan, page: number, perPage: number): Promise<Page<AnyModel>> {
  return reading(homeOf(plan), async () => {
    if (![page, perPage].every((count) => Number.isInteger(count) && count >= 1)) {
      const given = [page, perPage].map((count) => JSON.stringify(count)).join(' and ');
      throw new RangeError(`paginate needs whole numbers from 1 up, not ${given}.`);
    }
    const total = await countRows(plan);
    const before = Math.min((page - 1) * perPage, total);
    const limit = Math.min(perPage, total - before);
    const models = await getModels({ ...plan, skip: limit > 0 ? plan.skip + before : 0, limit });
    const lastPage = Math.max(Math.ceil(total / perPage), 1);
    return { data: new Collection(models), meta: { total, page, perPage, lastPage } };
  });
}

/** A list of a field's values, or a collection of them keyed by another field. */
export function pluckValues(plan: Plan, path: string, keyPath?: string): Promise<unknown> {
  return reading(homeOf(plan), async () => {
    const entries = await selectEntries(plan);
    const read = await readerOf(entries, plan, checkName(path));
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
    const entries = await selectEntries(plan);
    for (const [model, own] of byModel<Entry>(entries, plan)) {
      await write(
        model,
        own.map(({ row }) => row),
      );
    }
    return entries.length;
  });
}
