import { createContext, use } from 'react';
import type { ImportSummary } from '../../analysis/import/summary.ts';
import type { VisibleTable } from '../../analysis/engine/stored/stored-table.ts';
import type { DatasetDetail } from '../../api/index.ts';
import type { useOpenTable } from '../../explore/use-open-table.ts';

export interface DatasetContent {
  name: string;
  summary: ImportSummary;
  stored: VisibleTable;
  /** Absent for an import that could not be saved. */
  dataset?: DatasetDetail;
}

/** What a dataset's page holds for its tabs, so that changing tab opens nothing anew. */
export const ShownDatasetContext = createContext<
  (DatasetContent & ReturnType<typeof useOpenTable>) | null
>(null);

export function useShownDataset() {
  const shown = use(ShownDatasetContext);
  if (!shown) throw new Error('A dataset’s tab must be inside its page.');
  return shown;
}
