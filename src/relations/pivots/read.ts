import { castsOf, castValueAt } from '../casts.ts';
import { tableOf } from '../connection.ts';
import type { PivotLink } from '../query/source.ts';
import { tokenOf } from '../storage/keys.ts';
import { indexFor, lookUp } from '../storage/lookup.ts';
import type { Table } from '../store.ts';
import type { Row } from '../types.ts';
import { pivotModelOf } from './pivot-model.ts';
import { noteUse } from './references.ts';

function openPivotTable(link: PivotLink): Table {
  noteUse(link);
  return tableOf(pivotModelOf(link));
}

/** The pivot rows of some parents, whatever `wherePivot` says. */
export function readPivotRows(link: PivotLink, keys: readonly unknown[]): Promise<Row[]> {
  const { parentColumn: column, relatedColumn, fixed } = link;
  return lookUp(openPivotTable(link), { column, keys, fixed, filled: [relatedColumn] });
}

/** The pivot rows that pair one parent with given rows, whatever `wherePivot` says. */
export async function readPairs(
  link: PivotLink,
  parentKey: unknown,
  keys: readonly unknown[],
): Promise<Row[]> {
  const table = openPivotTable(link);
  const fixed = { ...link.fixed, [link.parentColumn]: parentKey };
  const pairs = { column: link.relatedColumn, keys, fixed };
  if (keys.length === 0 || indexFor(table, pairs)?.known.includes(link.parentColumn))
    return await lookUp(table, pairs);

  const wanted = new Set(keys.map(tokenOf));
  const rows = await readPivotRows(link, [parentKey]);
  return rows.filter((row) => wanted.has(tokenOf(row[link.relatedColumn])));
}

export function passesFilters({ filters, pivotClass }: PivotLink, pivotRow: Row): boolean {
  return filters.every(({ path, under }) =>
    under(castsOf(pivotClass).get(path)).test(castValueAt(pivotClass, pivotRow, path)),
  );
}
