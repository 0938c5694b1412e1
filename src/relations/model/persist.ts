import { storeOf } from '../connection.ts';
import { ModelNotFoundError } from '../errors.ts';
import { removePivotRows } from '../pivots/clean-up.ts';
import { primaryKeyOf } from '../storage/keys.ts';
import { deleteRows, insertRows, now, updateRows } from '../storage/rows.ts';
import { writing } from '../storage/transaction.ts';
import type { AnyModel, ModelClass, Row } from '../types.ts';
import { pickColumns } from '../values.ts';
import { attributesOf, changesOf, markStored, stateOf, storedRowOf } from './state.ts';

/** What a write stored for each model. */
export type Written = Map<object, Row>;

/** Inserts new models and writes the changes of the others, giving all of them `forced`. */
export async function writeModels(
  model: ModelClass,
  instances: readonly object[],
  forced: Row = {},
): Promise<Written> {
  const store = storeOf(model);
  const distinct = [...new Set(instances)];
  for (const instance of distinct) checkInstance(model, instance);
  const fresh = distinct.filter((instance) => !stateOf(instance).stored);
  const edits = distinct
    .filter((instance) => stateOf(instance).stored)
    .map((instance) => ({ instance, changes: { ...changesOf(instance), ...forced } }))
    .filter(({ changes }) => Object.keys(changes).length > 0);
  const written: Written = new Map();

  if (edits.length > 0) {
    // Changes go on top of the current rows, so what others changed meanwhile is kept.
    const current = await currentRows(
      model,
      edits.map(({ instance }) => instance),
    );
    const rows = await updateRows(
      store,
      model,
      edits.map(({ changes }, i) => [current[i]!, changes]),
    );
    edits.forEach(({ instance, changes }, i) => {
      const wasWritten = (column: string) =>
        Object.hasOwn(changes, column) || column === 'updatedAt';
      written.set(instance, pickColumns(rows[i]!, wasWritten));
    });
  }
  if (fresh.length > 0) {
    const given = fresh.map((instance) => ({ ...attributesOf(instance), ...forced }));
    const rows = await insertRows(store, model, given);
    fresh.forEach((instance, i) => written.set(instance, rows[i]!));
  }
  return written;
}

/** Runs a write in a transaction, and tells the models of it only once it has succeeded. */
export function saving<T>(model: ModelClass, result: T, write: () => Promise<Written>): Promise<T> {
  return writing(model, write).then((written) => {
    for (const [instance, values] of written) markStored(instance, values);
    return result;
  });
}

/** Reads the rows of models again, and throws if any is gone. */
export async function currentRows(model: ModelClass, instances: readonly object[]): Promise<Row[]> {
  const store = storeOf(model);
  const keys = instances.map((instance) => primaryKeyOf(store, storedRowOf(instance)));
  const rows = await store.bulkGet(keys);
  const missing = keys.filter((_, i) => !rows[i]);
  if (missing.length > 0) throw new ModelNotFoundError(model.modelName, missing);
  return rows as Row[];
}

export function checkInstance(model: ModelClass, value: unknown): asserts value is AnyModel {
  if (value instanceof model) return;
  const given = (value?.constructor as Partial<ModelClass> | undefined)?.modelName ?? typeof value;
  throw new TypeError(`Expected a ${model.modelName} model, but got: ${given}.`);
}

export function isTrashed(model: ModelClass, row: Row): boolean {
  return model.softDeletes === true && row.deletedAt != null;
}

export async function changeRows(model: ModelClass, rows: Row[], changes: Row): Promise<void> {
  await updateRows(
    storeOf(model),
    model,
    rows.map((row) => [row, changes]),
  );
}

/** Moves rows to the trash, or removes them if their model has none. */
export function discardRows(model: ModelClass, rows: Row[]): Promise<void> {
  if (!model.softDeletes) return destroyRows(model, rows);
  const live = rows.filter((row) => !isTrashed(model, row));
  return changeRows(model, live, { deletedAt: now() });
}

export async function destroyRows(model: ModelClass, rows: Row[]): Promise<void> {
  await removePivotRows(model, rows);
  await deleteRows(storeOf(model), rows);
}
