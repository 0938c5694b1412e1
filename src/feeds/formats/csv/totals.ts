import { CODE, isValue, valueAt, type RawColumn } from '../../raw-columns.ts';
import type { RawBatch } from '../format.ts';

export const ROW_OF_TOTALS = 'A row of totals';

const WORD = String.raw`(grand |sub-? ?|sous-)?(totals?|totale|totales|totaux|totaal|sum|suma|soma|somma|summe|gesamt\p{L}*|average|סה["״]?כ)`;
const LABEL = new RegExp(
  String.raw`^${WORD}( (general|geral|général|alerts|jams|records|reports|rows))?(:?$|[:\s]+\d)`,
  'iu',
);
/** As Excel names the subtotal of a group. A street may be named so too, but has its row filled. */
const GROUP_LABEL = /\S Total$/;
const FIGURE = /^[\d\s.,%-]*$|^[\d.,]+ \p{L}+$/u;

type Cell = 'figure' | 'label' | 'group label' | 'text';

/** Tells what each of a column's cells is, and decodes each distinct one only once. */
function cellsOf(column: RawColumn): (row: number) => Cell {
  const known: Cell[] = [];
  const judge = (text: string): Cell => {
    if (FIGURE.test(text)) return 'figure';
    if (LABEL.test(text)) return 'label';
    return GROUP_LABEL.test(text) ? 'group label' : 'text';
  };
  return (row) => {
    const code = column.codes[row]!;
    if (code <= 0) return code === CODE.uuid ? 'text' : 'figure';
    return (known[code] ??= judge(String(valueAt(column, row)).trim()));
  };
}

/** People add rows of totals to a table. Such a row has that word, and otherwise only figures. */
export function withoutTotals(raw: RawBatch): RawBatch {
  const { columns, rows } = raw;
  const judges = columns.toSorted((a, b) => a.values.length - b.values.length).map(cellsOf);
  // Nearly every row has some text, and it is found soonest in the column that had it last.
  let likeliest = judges[0];
  const isTotals = (row: number) => {
    if (likeliest?.(row) === 'text') return false;
    const withText = judges.find((judge) => judge(row) === 'text');
    if (withText) {
      likeliest = withText;
      return false;
    }
    if (judges.every((judge) => judge(row) === 'figure')) return false;
    const cells = judges.map((judge) => judge(row));
    const blanks = columns.filter(({ codes }) => !isValue(codes[row]!)).length;
    if (cells.includes('group label')) return blanks >= columns.length / 2;
    return cells.includes('label') && (blanks > 0 || row === rows.at(-1));
  };
  const totals = new Set<number>();
  for (let index = 0; index < rows.length; index++)
    if (isTotals(rows[index]!)) totals.add(rows[index]!);
  if (totals.size === 0) return raw;
  const broken = raw.broken.concat(Array.from(totals, (row) => ({ row, reason: ROW_OF_TOTALS })));
  return { columns, rows: rows.filter((row) => !totals.has(row)), broken };
}
