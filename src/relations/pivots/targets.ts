import { isKeyed } from '../../collection/values/kinds.ts';
import { checkValues } from '../arguments.ts';
import { tableOf } from '../connection.ts';
import { checkInstance } from '../model/persist.ts';
import { isModel, storedRowOf } from '../model/state.ts';
import type { PivotLink } from '../query/source.ts';
import { isIndexable, tokenOf } from '../storage/keys.ts';
import { lookUp } from '../storage/lookup.ts';
import { toStorable } from '../storage/storable.ts';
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
    ? Object.entries(given)
    : isKeyed(given)
      ? [...given]
      : toList(given).map((item) => [item, {}]);
  const storedKeyOf = await readSpellings(
    link,
    pairs.map(([item]) => item),
    isPlainObject(given),
  );

  const targets = new Map<unknown, Target>();
  for (const [item, own] of pairs) {
    if (!isPlainObject(own)) {
      throw new TypeError(
        `Expected ${link.model.modelName} keys or models, or pivot values by key.`,
      );
    }
    const key = keyOf(link, storedKeyOf(item));
    const pivotValues = toStorable(link.pivotClass, definedOnly({ ...shared, ...own }));
    targets.set(tokenOf(key), { key, values: pivotValues });
  }
  return [...targets.values()];
}

function keyOf({ model, relatedKey }: PivotLink, item: unknown): unknown {
  if (!isModel(item) && isIndexable(item)) return item;
  checkInstance(model, item);
  return storedRowOf(item)[relatedKey];
}

/** 7 for "7", and "7" for 7. */
function otherSpelling(key: unknown): Key | undefined {
  if (typeof key === 'number') return String(key);
  return typeof key === 'string' && String(Number(key)) === key ? Number(key) : undefined;
}

/**
 * Keys from a form, a URL or an object are text, so "7" stands for 7, and the reverse, where only
 * that is a row's key. An object has no other way to name 7, so for its keys the number comes first.
 */
async function readSpellings(link: PivotLink, items: unknown[], fromObject: boolean) {
  const { model, relatedKey: column } = link;
  const existing = async (keys: unknown[]) =>
    new Set((await lookUp(tableOf(model), { column, keys })).map((row) => row[column]));
  const others = await existing(items.map(otherSpelling));
  const doubtful = items.filter((item) => others.has(otherSpelling(item)));
  const exact = await existing(fromObject ? [] : doubtful);
  return (item: unknown) =>
    others.has(otherSpelling(item)) && !exact.has(item) ? otherSpelling(item) : item;
}
