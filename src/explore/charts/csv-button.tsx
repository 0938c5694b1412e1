import { IconDownload } from '@tabler/icons-react';
import { toCsv } from '../../analysis/export/csv.ts';
import { ActionIconButton } from '../../ui/action.tsx';
import { download } from '../../ui/download.ts';
import { roundTo } from '../../ui/format.ts';
import { useExploration } from '../exploration.ts';
import { chipsOf, reporterByNumber } from '../filter/chips.ts';
import { useFilter } from '../filter/use-filter.ts';

type Cell = string | number | null;

interface CsvButtonProps {
  title: string;
  headers: string[];
  rows: () => Cell[][];
}

/** A file's name is cut short, and the title and the filter must still be in it. */
const LONGEST_DATASET_NAME = 40;

/** What a division left gets four digits. A number that was rounded already, such as a position, stays. */
function rounded(cell: Cell): Cell {
  if (typeof cell !== 'number' || roundTo(cell, 6) === cell) return cell;
  return Math.abs(cell) >= 1000 ? Math.round(cell) : roundTo(Number(cell.toPrecision(4)), 6);
}

/** Saves one panel's table, for those who may export. */
export function CsvButton({ title, headers, rows }: CsvButtonProps) {
  const { name, mayExport, areaSets } = useExploration();
  const filter = useFilter();
  const save = () => {
    const chips = chipsOf(filter, areaSets, reporterByNumber).map(({ words }) => words);
    const dataset = Array.from(name).slice(0, LONGEST_DATASET_NAME).join('');
    const table = toCsv(
      headers,
      rows().map((row) => row.map(rounded)),
    );
    download(table, [dataset, title, chips.join(', ') || []].flat().join(' - '), 'csv');
  };
  return (
    <ActionIconButton verdict={mayExport} label={`Save as CSV: ${title}`} onClick={save}>
      <IconDownload size={16} aria-hidden />
    </ActionIconButton>
  );
}
