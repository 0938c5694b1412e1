import { cmp, Dexie, type IndexableType, type IndexSpec } from 'dexie';
import type { Store } from '../connection.ts';
import type { Row } from '../types.ts';
import { isSame, valueAt } from '../values.ts';
import { isIndexable, primaryKeyOf, tokenOf } from './keys.ts';

/** Asks for the rows whose `column` holds one of `keys`. */
export interface Lookup {
  readonly column: string;
  readonly keys: readonly unknown[];
  /** Further columns that must hold one given value, such as a polymorphic type. */
  readonly fixed?: Row;
  /** Further columns that every wanted row has a key in. */
  readonly filled?: readonly string[];
}

/** Finds rows in one query, in key order: through an index if one fits, or else in one scan. */
export async function lookUp(store: Store, lookup: Lookup): Promise<Row[]> {
  const { column, fixed = {} } = lookup;
  const keys = new Map(lookup.keys.filter(isIndexable).map((key) => [tokenOf(key), key]));
  const fixedValues = Object.entries(fixed);
  const candidates = await readCandidates(store, lookup, [...keys.values()]);
  return candidates
    .filter((row) => keys.has(tokenOf(valueAt(row, column))))
    .filter((row) => fixedValues.every(([name, value]) => isSame(row[name], value)))
    .sort((a, b) => cmp(primaryKeyOf(store, a), primaryKeyOf(store, b)));
}

function readCandidates(store: Store, lookup: Lookup, keys: IndexableType[]): Promise<Row[]> {
  // A Dexie promise, so that many empty look-ups in a row do not lose the transaction.
  if (keys.length === 0) return Dexie.Promise.resolve([]);
  const columns = indexFor(store, lookup);
  if (!columns) return store.toArray();

  const compound = (key: IndexableType) =>
    columns.map((name) => (name === lookup.column ? key : lookup.fixed?.[name])) as IndexableType;
  const [clause, wanted] =
    columns.length > 1
      ? [store.where(columns), keys.map(compound)]
      : [store.where(lookup.column), keys];
  return (wanted.length === 1 ? clause.equals(wanted[0]!) : clause.anyOf(wanted)).toArray();
}

/** The leading columns of the index that narrows a look-up most, if any index can serve it. */
export function indexFor(store: Store, lookup: Lookup): string[] | undefined {
  const { column, fixed = {}, filled = [] } = lookup;
  const { primKey, indexes } = store.schema;
  const isKnown = (name: string) => name === column || Object.hasOwn(fixed, name);

  const usableColumns = (index: IndexSpec): string[] => {
    const columns = [index.keyPath ?? []].flat();
    const firstUnknown = columns.findIndex((name) => !isKnown(name));
    // An index omits the rows that lack any of its columns, so using it could lose rows.
    const holdsEveryRow =
      index === primKey || columns.every((name) => isKnown(name) || filled.includes(name));
    if (index.multi || !holdsEveryRow) return [];
    return firstUnknown < 0 ? columns : columns.slice(0, firstUnknown);
  };

  return [primKey, ...indexes]
    .map(usableColumns)
    .filter((columns) => columns.includes(column))
    .sort((a, b) => b.length - a.length)[0];
}
