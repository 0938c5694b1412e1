import { createContext, use } from 'react';
import type { Summary } from '../../analysis/dataset/summary.ts';
import type { DatasetContents } from '../../api/index.ts';
import type { useOpenTable } from '../../explore/use-open-table.ts';
import type { DatasetAccess } from '../../workers/explorer.ts';

export interface DatasetContent {
  name: string;
  summary: Summary;
  access: DatasetAccess;
  /** Absent for an import that could not be saved. */
  dataset?: DatasetContents;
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
