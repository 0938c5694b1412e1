import { useMemo } from 'react';
import type { ImportSummary } from '../../analysis/import/summary.ts';
import type { VisibleTable } from '../../analysis/engine/stored/stored-table.ts';
import { useCheck } from '../../api/index.ts';
import { useImporterState } from './import-context.ts';
import { hasUnsavedWork } from './run/importer.ts';

export { UNSAVED_ID } from './run/job.ts';

export interface UnsavedImport {
  name: string;
  summary: ImportSummary;
  stored: VisibleTable;
}

/** The result that could not be saved, less the parts that the API would have withheld. */
export function useUnsavedImport(): UnsavedImport | null {
  const name = useImporterState(({ unsaved }) => unsaved?.job.name);
  const result = useImporterState(({ unsaved }) => unsaved?.result);
  const withNames = useCheck()('reporters.view').state === 'allowed';
  return useMemo(() => {
    if (name === undefined || !result) return null;
    const { summary, stored } = result;
    return { name, summary, stored: withNames ? stored : { columns: stored.columns } };
  }, [name, result, withNames]);
}

export const useHasUnsavedWork = () => useImporterState(hasUnsavedWork);
