import { COLUMNS, type ColumnName } from '../table/alert-table.ts';
import { perColumn, type PackedTable } from '../table/packed-table.ts';

/** How many rows have a value in each column. */
export function countFilled(table: PackedTable): Record<ColumnName, number> {
  return perColumn(COLUMNS, (name) => {
    const column = table[name];
    if (!column) return 0;
    if ('longitude' in column) return countAbove(-Infinity, column.longitude);
    return countAbove(0, 'kinds' in column ? column.kinds : column.codes);
  });
}

function countAbove(floor: number, values: ArrayLike<number>): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (values[row]! > floor) count++;
  return count;
}
