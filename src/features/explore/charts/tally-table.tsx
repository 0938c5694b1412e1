import { formatNumber } from '../../../ui/format.ts';
import type { Choice } from '../filter/selection.ts';
import { useFilterActions } from '../filter/use-filter.ts';
import classes from './charts.module.css';

/** A chart's figures: what it reads as, and what is saved as CSV. */
export interface Tally {
  headers: string[];
  /** The first text in a row names it. */
  rows: { cells: (string | number | null)[]; choice?: Choice }[];
}

// On paper, a long and slim table runs in several columns.
const SLIM_COLUMNS = 3;
const SHORT_ROWS = 12;

interface TallyTableProps {
  label: string;
  tally: Tally;
  height: number;
}

export function TallyTable({ label, tally, height }: TallyTableProps) {
  const { change } = useFilterActions();
  const sample = tally.headers.map(
    (_, at) => tally.rows.find(({ cells }) => cells[at] !== null)?.cells[at],
  );
  const nameColumn = sample.findIndex((cell) => typeof cell === 'string');
  const alignment = (column: number) =>
    column > nameColumn && typeof sample[column] !== 'string' ? 'right' : 'left';

  // Bare elements: with hundreds of cells redrawn for each filter, components cost too much.
  return (
    <div
      className={classes.scroller}
      style={{ maxHeight: height }}
      data-slim={tally.headers.length <= SLIM_COLUMNS && tally.rows.length > SHORT_ROWS}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {tally.headers.map((header, column) => (
              <th key={column} scope="col" style={{ textAlign: alignment(column) }}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {tally.rows.map(({ cells, choice }, row) => (
            <tr
              key={row}
              data-state={choice?.state}
              onClick={choice && (() => change(choice.patch))}
            >
              {cells.map((cell, column) => (
                <td key={column} style={{ textAlign: alignment(column) }}>
                  {column === nameColumn && choice ? (
                    <button type="button" aria-pressed={choice.state === 'chosen'}>
                      <bdi>{cell}</bdi>
                    </button>
                  ) : typeof cell === 'number' ? (
                    formatNumber(cell)
                  ) : (
                    <bdi>{cell ?? '–'}</bdi>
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
