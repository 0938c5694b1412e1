import { tableOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import type { Link } from '../query/source.ts';
import { indexBy, isIndexable, primaryKeyOf, tokenOf } from '../storage/keys.ts';
import { insertRows, updateRows } from '../storage/rows.ts';
import { toStorable } from '../storage/storable.ts';
import { writing } from '../storage/transaction.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { pickColumns } from '../values.ts';
import { fillableOf } from './fillable.ts';
import { attributesOf, changesOf, classOf, markStored, stateOf, storedRowOf } from './state.ts';

/** What a write stored for each model. */
export type Written = Map<object, Row>;

/** Inserts new models and writes the changes of the others, giving all of them `forced` as it is. */
export async function writeModels(
  model: ModelClass,
  instances: readonly object[],
  forced: Row = {},
): Promise<Written> {
  const distinct = [...new Set(instances)];
  for (const instance of distinct) checkInstance(model, instance);
  const isStored = (instance: object) => stateOf(instance).stored !== undefined;
  const fresh = distinct.filter((instance) => !isStored(instance));

  const written = await writeChanges(model, distinct.filter(isStored), forced);
  const given = fresh.map((instance) => withForced(model, attributesOf(instance), forced));
  const rows = await insertRows(tableOf(model), model, given);
  fresh.forEach((instance, i) => written.set(instance, rows[i]!));
  return written;
}

function withForced(model: ModelClass, values: Row, forced: Row): Row {
  const own = pickColumns(values, (column) => !Object.hasOwn(forced, column));
  return { ...values, ...toStorable(model, own), ...forced };
}

/** Changes go on top of the current rows, so what others changed meanwhile is kept. */
async function writeChanges(model: ModelClass, instances: object[], forced: Row): Promise<Written> {
  const current = await currentRows(model, instances);
  const edits = instances.map(
    (instance, i) => [current[i]!, withForced(model, changesOf(instance), forced)] as const,
  );
  const rows = await updateRows(tableOf(model), model, edits);
  return new Map(
    edits.map(([, changes], i) => [
      instances[i]!,
      pickColumns(rows[i]!, (column) => Object.hasOwn(changes, column) || column === 'updatedAt'),
    ]),
  );
}

/** Runs a write in a transaction, and tells the models of it only once it has succeeded. */
export function saving<T>(model: ModelClass, result: T, write: () => Promise<Written>): Promise<T> {
  return writing(model, write).then((written) => {
    for (const [instance, values] of written) markStored(instance, values);
    return result;
  });
}

/** Inserts a model or writes its changes, and gives it the values too. */
export function saveModel<M extends object>(instance: M, values: Row = {}): Promise<M> {
  const model = classOf(instance);
  return saving(model, instance, () => writeModels(model, [instance], toStorable(model, values)));
}

/** Saves a model with the fillable ones of the values. If that fails, the model is unchanged. */
export function updateModel<M extends object>(instance: M, values: object): Promise<M> {
  return saveModel(instance, fillableOf(classOf(instance), values));
}

/** Reads the rows of models again, and throws if any is gone. */
export async function currentRows(model: ModelClass, instances: readonly object[]): Promise<Row[]> {
  const table = tableOf(model);
  const keys = instances.map((instance) => primaryKeyOf(table, storedRowOf(instance)));
  const distinct = [...new Map(keys.map((key) => [tokenOf(key), key])).values()];
  const isCompound = table.key.columns.length > 1;
  const prefixes = distinct.map((key) => (isCompound ? (key as unknown[]) : [key]));
  const find = indexBy(await table.find(table.key, prefixes), (row) => primaryKeyOf(table, row));
  const rows = keys.map((key) => find(key)[0]);
  const missing = keys.filter((_, i) => !rows[i]);
  if (missing.length > 0) throw new ModelNotFoundError(model.modelName, missing);
  return rows as Row[];
}

/** The stored key by which new rows refer to a relation's parent, which must still exist. */
export async function currentParentKey({ parent, parentKey }: Link): Promise<unknown> {
  const model = classOf(parent);
  const [row] = await currentRows(model, [parent]);
  if (isIndexable(row![parentKey])) return row![parentKey];
  throw new TypeError(`This ${model.modelName} has no ${parentKey} for other rows to refer to.`);
}

export function checkInstance(model: ModelClass, value: unknown): asserts value is AnyModel {
  if (value instanceof model) return;
  const given = (value?.constructor as Partial<ModelClass> | undefined)?.modelName ?? typeof value;
  throw new TypeError(`Expected a ${model.modelName} model, but got: ${given}.`);
}
