import { LINE_FEED } from '../../bytes/bytes.ts';
import type { CutRecords } from '../../types.ts';
import { batchText, recordText } from '../batch-builder.ts';
import { Broken, type Format, type Parsed } from '../format.ts';
import { splitRow, splitRows, unquoteRow } from './cells.ts';
import { createCsvCutter } from './csv-cutter.ts';
import { findHeader } from './header.ts';

const STRAY_QUOTE = new Broken('A quote is out of place');
const TOO_MANY_CELLS = new Broken('More cells than the header has columns');
const NOT_A_ROW = new Broken('A line of text, not a row of the table');
const OTHER_HEADER = new Broken(
  'A second header with other columns, so the rows below it are misread. Drop the tables as separate files',
);

/** A row with this many of the header's names is another header. */
const FEWEST_NAMES = 3;

const isFilled = (cell: string) => cell.trim() !== '';
/** A row of dashes is the rule that database consoles and Markdown draw under a header. */
const hasContent = (cell: string) => /[^\s:+-]/.test(cell);

/** Its first two cells are looked at before the rest, since nearly every row is no header. */
function isHeader(cells: string[], columns: string[]): boolean {
  const isName = (cell = '') => cell !== '' && columns.includes(cell);
  return (isName(cells[0]) || isName(cells[1])) && cells.filter(isName).length >= FEWEST_NAMES;
}

function judge(row: string[], columns: string[], delimiter: string): Parsed {
  if (!row.some(hasContent)) return undefined;
  const inner = unquoteRow(row, delimiter);
  const cells = inner.length === columns.length ? inner : row;
  const last = cells.at(-1)!;
  if (last.endsWith('\r')) cells[cells.length - 1] = last.slice(0, -1);
  // Files that were joined end to end repeat their header.
  if (columns.every((name, index) => cells[index]?.trim() === name)) return undefined;
  if (isHeader(cells, columns)) return OTHER_HEADER;
  if (cells.length === 1 && columns.length > 2) return NOT_A_ROW;
  if (cells.length > columns.length && cells.slice(columns.length).some(isFilled))
    return TOO_MANY_CELLS;
  return cells;
}

function parse(records: CutRecords): Parsed[] {
  const { columns, delimiter } = records.header!;
  const rows = splitRows(batchText(records), delimiter);
  if (rows?.length === records.ends.length)
    return rows.map((cells) => judge(cells, columns, delimiter));

  return Array.from(records.ends, (_, index) => {
    const text = recordText(records, index);
    const cells = splitRow(text, delimiter);
    if (cells) return judge(cells, columns, delimiter);
    // A stray quote is taken for text, if the row then fits the header.
    const plain = text.split(delimiter).map((cell) => cell.replace(/^\s*"([^"]*)"\s*$/, '$1'));
    return plain.length === columns.length ? plain : STRAY_QUOTE;
  });
}

export const csv: Format = {
  separator: LINE_FEED,
  createCutter: (file, opening, { mapping }) => createCsvCutter(file, findHeader(opening, mapping)),
  parse,
  scan: (scanner, records) => scanner.scanCsv(records, records.header!),
};
