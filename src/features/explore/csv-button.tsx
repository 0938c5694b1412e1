import { IconDownload } from '@tabler/icons-react';
import { toCsv } from '../../analysis/export/csv.ts';
import { ActionIconButton } from '../../ui/action.tsx';
import { download } from '../../ui/download.ts';
import { useExploration } from './exploration.ts';

interface CsvButtonProps {
  title: string;
  headers: string[];
  rows: () => (string | number | null)[][];
}

/** Saves one panel's table, for those who may export. */
export function CsvButton({ title, headers, rows }: CsvButtonProps) {
  const { name, mayExport } = useExploration();
  return (
    <ActionIconButton
      verdict={mayExport}
      label={`Save as CSV: ${title}`}
      onClick={() => download(toCsv(headers, rows()), `${name} - ${title}`, 'csv')}
    >
      <IconDownload size={16} aria-hidden />
    </ActionIconButton>
  );
}
