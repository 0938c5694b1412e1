import type { Index, Table } from '../store.ts';
import type { Row } from '../types.ts';
import { isSame, valueAt } from '../values.ts';
import { inKeyOrder, isIndexable, tokenOf } from './keys.ts';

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
export async function lookUp(table: Table, lookup: Lookup): Promise<Row[]> {
  const { column, fixed = {} } = lookup;
  const keys = new Map(lookup.keys.filter(isIndexable).map((key) => [tokenOf(key), key]));
  const fixedValues = Object.entries(fixed);
  const candidates = await readCandidates(table, lookup, [...keys.values()]);
  const rows = candidates
    .filter((row) => keys.has(tokenOf(valueAt(row, column))))
    .filter((row) => fixedValues.every(([name, value]) => isSame(row[name], value)));
  return inKeyOrder(table, rows);
}

function readCandidates(table: Table, lookup: Lookup, keys: unknown[]): Promise<Row[]> {
  const found = indexFor(table, lookup);
  if (!found) return keys.length > 0 ? table.read() : table.find(table.key, []);
  const prefixes = keys.map((key) =>
    found.known.map((name) => (name === lookup.column ? key : lookup.fixed?.[name])),
  );
  return table.find(found.index, prefixes);
}

/** The index that narrows a look-up most, if any can serve it, and its known leading columns. */
export function indexFor(
  table: Table,
  lookup: Lookup,
): { index: Index; known: readonly string[] } | undefined {
  const { column, fixed = {}, filled = [] } = lookup;
  const isKnown = (name: string) => name === column || Object.hasOwn(fixed, name);

  const usableColumns = (index: Index): readonly string[] => {
    const { columns } = index;
    const firstUnknown = columns.findIndex((name) => !isKnown(name));
    // An index omits the rows that lack any of its columns, so using it could lose rows.
    const holdsEveryRow =
      index === table.key || columns.every((name) => isKnown(name) || filled.includes(name));
    if (!holdsEveryRow) return [];
    return firstUnknown < 0 ? columns : columns.slice(0, firstUnknown);
  };

  return [table.key, ...table.indexes]
    .map((index) => ({ index, known: usableColumns(index) }))
    .filter(({ known }) => known.includes(column))
    .sort((a, b) => b.known.length - a.known.length)[0];
}
