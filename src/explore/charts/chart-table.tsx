import { formatFixed, formatNumber, formatRounded } from '../../ui/format.ts';
import type { Choice } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import classes from './charts.module.css';

/** A chart's figures: what it reads as, and what is saved as CSV. */
export interface ChartData {
  headers: string[];
  /** The first text in a row names it. A doubtful figure is shown in brackets. */
  rows: { cells: (string | number | null)[]; choice?: Choice; doubtful?: boolean[] }[];
  /** What is saved instead, where a file needs more than fits on a screen. */
  file?: { headers: string[]; rows: (string | number | null)[][] };
  /** A column that the table shows with each row's name, to save width. */
  detail?: number;
  /** For each column, the decimal places that keep its numbers in line. */
  decimals?: (number | undefined)[];
}

// On paper, a long and slim table runs in several columns.
const SLIM_COLUMNS = 3;
const SHORT_ROWS = 12;

interface TallyTableProps {
  label: string;
  tally: ChartData;
  height: number;
}

export function ChartTable({ label, tally, height }: TallyTableProps) {
  const { change } = useFilterActions();
  const sample = tally.headers.map(
    (_, at) => tally.rows.find(({ cells }) => cells[at] !== null)?.cells[at],
  );
  const { detail, decimals } = tally;
  const columns = [...tally.headers.keys()].filter((column) => column !== detail);
  const nameColumn = sample.findIndex((cell) => typeof cell === 'string');
  const alignment = (column: number) =>
    column > nameColumn && typeof sample[column] !== 'string' ? 'right' : 'left';

  // Bare elements: with hundreds of cells redrawn for each filter, components cost too much.
  return (
    <div
      className={classes.scroller}
      style={{ maxHeight: Number.isFinite(height) ? height : undefined }}
      data-slim={tally.headers.length <= SLIM_COLUMNS && tally.rows.length > SHORT_ROWS}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col" style={{ textAlign: alignment(column) }}>
                {tally.headers[column]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {tally.rows.map(({ cells, choice, doubtful }, row) => (
            <tr
              key={row}
              data-state={choice?.state}
              onClick={choice && (() => change(choice.patch))}
            >
              {columns.map((column) => (
                <td key={column} style={{ textAlign: alignment(column) }}>
                  {column === nameColumn && choice ? (
                    <button type="button" aria-pressed={choice.state === 'chosen'}>
                      <bdi>{cells[column]}</bdi>
                      {detail !== undefined && cells[detail] !== null && (
                        <bdi className={classes.detail}> {cells[detail]}</bdi>
                      )}
                    </button>
                  ) : (
                    <>
                      {doubtful?.[column] && '('}
                      {contentOf(cells[column], decimals?.[column])}
                      {doubtful?.[column] && ')'}
                    </>
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function contentOf(cell: string | number | null | undefined, decimals?: number) {
  if (typeof cell !== 'number') return <bdi>{cell ?? '–'}</bdi>;
  return decimals === undefined
    ? (Number.isInteger(cell) ? formatNumber : formatRounded)(cell)
    : formatFixed(cell, decimals);
}
