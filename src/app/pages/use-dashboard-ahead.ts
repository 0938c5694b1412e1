import { useRouter } from '@tanstack/react-router';
import { useEffect } from 'react';
import { UNSAVED_ID } from '../../features/import/unsaved-import.ts';
import { warmExplorer } from '../../workers/explorer.ts';

/** Loads a dashboard's code and starts its worker, while the person is choosing a dataset. */
export function useDashboardAhead(): void {
  const router = useRouter();
  useEffect(() => {
    // Safari has no idle callbacks, and loads them when a dataset is opened.
    if (!('requestIdleCallback' in window)) return undefined;
    const request = requestIdleCallback(() => {
      warmExplorer();
      void router.preloadRoute({ to: '/datasets/$datasetId', params: { datasetId: UNSAVED_ID } });
    });
    return () => cancelIdleCallback(request);
  }, [router]);
}
