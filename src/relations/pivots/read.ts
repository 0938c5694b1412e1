import { storeOf } from '../connection.ts';
import type { PivotLink } from '../query/source.ts';
import { lookUp } from '../storage/lookup.ts';
import type { Row } from '../types.ts';
import { valueAt } from '../values.ts';
import { pivotModelOf } from './pivot-model.ts';

/** The pivot rows of some parents, whatever `wherePivot` says. */
export function readPivotRows(link: PivotLink, keys: readonly unknown[]): Promise<Row[]> {
  const { parentColumn: column, relatedColumn, fixed } = link;
  return lookUp(storeOf(pivotModelOf(link)), { column, keys, fixed, filled: [relatedColumn] });
}

export function passesFilters({ filters }: PivotLink, pivotRow: Row): boolean {
  return filters.every(({ path, test }) => test(valueAt(pivotRow, path)));
}
