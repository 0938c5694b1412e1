import { useMemo } from 'react';
import { withoutOrigins } from '../../analysis/dataset/addition.ts';
import { sourceOf, summaryOf } from '../../analysis/dataset/segments.ts';
import type { Summary } from '../../analysis/dataset/summary.ts';
import type { Source } from '../../analysis/engine/stored/segment.ts';
import { useCheck } from '../../api/index.ts';
import { useImporterState } from './import-context.ts';
import { hasUnsavedWork } from './run/importer.ts';

export { UNSAVED_ID } from './run/job.ts';

export interface UnsavedImport {
  name: string;
  summary: Summary;
  access: Source;
}

/** The result that could not be saved, less the parts that the API would have withheld. */
export function useUnsavedImport(): UnsavedImport | null {
  const name = useImporterState(({ unsaved }) => unsaved?.job.name);
  const result = useImporterState(({ unsaved }) => unsaved?.result);
  const withNames = useCheck()('reporters.view').state === 'allowed';
  return useMemo(() => {
    if (name === undefined || !result) return null;
    const { segments, reporters } = result.data;
    const source = sourceOf({ segments: segments.map(withoutOrigins), reporters });
    return {
      name,
      summary: summaryOf(segments),
      access: withNames ? source : { ...source, reporters: null },
    };
  }, [name, result, withNames]);
}

export const useHasUnsavedWork = () => useImporterState(hasUnsavedWork);
