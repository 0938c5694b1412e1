import { useRouter } from '@tanstack/react-router';
import { useCallback } from 'react';
import { DropZone } from '../../features/import/drop-zone.tsx';
import { DatasetLibrary } from '../../features/library/dataset-library.tsx';
import { Page } from '../../ui/page.tsx';
import { UNSAVED_ID } from '../../features/import/unsaved-import.ts';
import { useWhenIdle } from '../../ui/use-when-idle.ts';
import { warmExplorer } from '../../workers/explorer.ts';

export function DatasetsPage() {
  useDashboardAhead();
  return (
    <Page title="Datasets">
      <DropZone />
      <DatasetLibrary />
    </Page>
  );
}

/** Gets a dashboard's code and its worker ready, while the person is choosing a dataset. */
function useDashboardAhead(): void {
  const router = useRouter();
  const prepare = useCallback(() => {
    warmExplorer();
    void router.preloadRoute({ to: '/datasets/$datasetId', params: { datasetId: UNSAVED_ID } });
  }, [router]);
  useWhenIdle(prepare);
}
