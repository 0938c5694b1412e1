import type { Preview } from '../failures.ts';
import { isObject } from './picker.ts';
import { columnNames, type Sample } from './sample.ts';

const ROWS = 5;
const CELL_LENGTH = 100;

function flatten(record: Record<string, unknown>, prefix: string, cells: Map<string, string>) {
  for (const [key, value] of Object.entries(record)) {
    cells.set(
      prefix + key,
      typeof value === 'string' ? value : value === null ? '' : JSON.stringify(value),
    );
    if (isObject(value)) flatten(value, `${prefix}${key}.`, cells);
  }
  return cells;
}

export function previewOf(sample: Sample): Preview {
  const columns = columnNames(sample);
  const rows = sample.rows.slice(0, ROWS).map((record) => {
    const named = Array.isArray(record) ? undefined : flatten(record, '', new Map());
    return columns.map((column, index) => {
      const cell = Array.isArray(record) ? record[index] : named?.get(column);
      return (cell ?? '').trim().slice(0, CELL_LENGTH);
    });
  });
  return { columns, rows };
}
