import { checkValues } from '../arguments.ts';
import { tableOf } from '../connection.ts';
import { checkInstance } from '../model/persist.ts';
import { isModel, storedRowOf } from '../model/state.ts';
import type { PivotLink } from '../query/source.ts';
import { isIndexable, tokenOf } from '../storage/keys.ts';
import { lookUp } from '../storage/lookup.ts';
import type { Key, OneOrMany, Row } from '../types.ts';
import { definedOnly, isPlainObject, toList } from '../values.ts';

/** Related rows: keys or models, one or many. */
export type Targets<M> = OneOrMany<M | Key>;

/** The same, or keys that each come with their own pivot values. */
export type TargetsWithValues<M, V> =
  Targets<M> | ReadonlyMap<M | Key, V> | Readonly<Record<Key, V>>;

export interface Target {
  readonly key: unknown;
  readonly values: Row;
}

/** Turns related rows, in any of their forms, into distinct keys with their pivot values. */
export async function toTargets(
  link: PivotLink,
  given: unknown,
  values?: object | null,
): Promise<Target[]> {
  const shared = checkValues(values ?? {});
  const pairs = isPlainObject(given)
    ? await withStoredKeys(link, Object.entries(given))
    : given instanceof Map
      ? [...(given as Map<unknown, unknown>)]
      : toList(given).map((item) => [item, {}]);

  const targets = new Map<unknown, Target>();
  for (const [item, own] of pairs) {
    if (!isPlainObject(own)) {
      throw new TypeError(
        `Expected ${link.model.modelName} keys or models, or pivot values by key.`,
      );
    }
    const key = keyOf(link, item);
    targets.set(tokenOf(key), { key, values: definedOnly({ ...shared, ...own }) });
  }
  return [...targets.values()];
}

function keyOf({ model, relatedKey }: PivotLink, item: unknown): unknown {
  if (!isModel(item) && isIndexable(item)) return item;
  checkInstance(model, item);
  return storedRowOf(item)[relatedKey];
}

/** An object's keys are always strings, so "7" stands for 7 where a row has that key. */
async function withStoredKeys(link: PivotLink, pairs: [string, unknown][]): Promise<unknown[][]> {
  const { model, relatedKey: column } = link;
  const keys = pairs.map(([key]) => Number(key));
  const rows = await lookUp(tableOf(model), { column, keys });
  const numbers = new Map(rows.map((row) => [String(row[column]), row[column]]));
  return pairs.map(([key, values]) => [numbers.get(key) ?? key, values]);
}
