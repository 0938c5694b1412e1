import { useRouter, type AnyRoute } from '@tanstack/react-router';
import { useCallback } from 'react';
import { useWhenIdle } from '../../ui/use-when-idle.ts';
import { warmExplorer } from '../../workers/explorer.ts';

/**
 * Loads the code of a dataset's tabs, and starts their worker, while the page is idle. They then
 * open at once, and an import can still be explored and exported if the host goes down.
 */
export function useTabsAhead(): void {
  const router = useRouter();
  const prepare = useCallback(() => {
    warmExplorer();
    for (const { id, options } of Object.values<AnyRoute>({ ...router.routesById })) {
      if (String(id).startsWith('/datasets/')) void options.component?.preload?.();
    }
  }, [router]);
  useWhenIdle(prepare);
}
