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
  const found = indexFor(store, lookup);
  if (!found) return store.toArray();

  const { index, known } = found;
  const compounds = keys.map((key) =>
    known.map((name) => (name === lookup.column ? key : lookup.fixed?.[name])),
  );
  if (columnsOf(index).length - known.length > 1) {
    // Dexie makes an invalid key when it leaves two columns open, so read the span of the keys.
    compounds.sort(cmp);
    const upper = [...compounds.at(-1)!, Dexie.maxKey];
    return store.where(index.name).between(compounds[0], upper).toArray();
  }
  const [clause, wanted] =
    known.length > 1
      ? [store.where(known), compounds as IndexableType[]]
      : [store.where(lookup.column), keys];
  return (wanted.length === 1 ? clause.equals(wanted[0]!) : clause.anyOf(wanted)).toArray();
}

const columnsOf = ({ keyPath }: IndexSpec) => [keyPath ?? []].flat();

/** The index that narrows a look-up most, if any can serve it, and its known leading columns. */
export function indexFor(
  store: Store,
  lookup: Lookup,
): { index: IndexSpec; known: string[] } | undefined {
  const { column, fixed = {}, filled = [] } = lookup;
  const { primKey, indexes } = store.schema;
  const isKnown = (name: string) => name === column || Object.hasOwn(fixed, name);

  const usableColumns = (index: IndexSpec): string[] => {
    const columns = columnsOf(index);
    const firstUnknown = columns.findIndex((name) => !isKnown(name));
    // An index omits the rows that lack any of its columns, so using it could lose rows.
    const holdsEveryRow =
      index === primKey || columns.every((name) => isKnown(name) || filled.includes(name));
    if (index.multi || !holdsEveryRow) return [];
    return firstUnknown < 0 ? columns : columns.slice(0, firstUnknown);
  };

  return [primKey, ...indexes]
    .map((index) => ({ index, known: usableColumns(index) }))
    .filter(({ known }) => known.includes(column))
    .sort((a, b) => b.known.length - a.known.length)[0];
}
