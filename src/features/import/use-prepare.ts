import { useRouter } from '@tanstack/react-router';
import { useCallback } from 'react';
import { warmExplorer } from '../../workers/explorer.ts';
import { warmImporter } from '../../workers/importer.ts';
import { UNSAVED_ID } from './run/job.ts';

/** Gives a function that loads what an import will need: its workers, and the dashboard's code. */
export function usePrepare(): () => void {
  const router = useRouter();
  return useCallback(() => {
    warmImporter();
    warmExplorer();
    void router.preloadRoute({ to: '/datasets/$datasetId', params: { datasetId: UNSAVED_ID } });
  }, [router]);
}
