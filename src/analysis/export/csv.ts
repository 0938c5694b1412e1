import { guardFormulas } from '../../feeds/values/formula-guard.ts';

export type Cell = string | number | boolean | null;

/** Without it, Excel reads UTF-8 in the machine's code page. */
export const BYTE_ORDER_MARK = '\uFEFF';

export const CSV_TYPE = 'text/csv;charset=utf-8';

/** Semicolons and tabs separate cells in some spreadsheets. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = guardFormulas(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(',')}\r\n`;
}

/** A table as a CSV file that opens right in a spreadsheet, and in which no cell runs as a formula. */
export function toCsv(headers: readonly string[], rows: readonly (readonly Cell[])[]): Blob {
  return new Blob([BYTE_ORDER_MARK, csvLine(headers), rows.map(csvLine).join('')], {
    type: CSV_TYPE,
  });
}
