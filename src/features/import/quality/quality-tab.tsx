import type { ImportSummary } from '../../../analysis/import/summary.ts';
import type { VisibleTable } from '../../../analysis/stored/stored-table.ts';
import type { DatasetDetail } from '../../../api/index.ts';

interface QualityTabProps {
  name: string;
  summary: ImportSummary;
  stored: VisibleTable;
  dataset?: DatasetDetail;
}

export function QualityTab({ summary }: QualityTabProps) {
  return <p>{summary.records.kept} kept</p>;
}
