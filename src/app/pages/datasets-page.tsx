import { DropZone } from '../../features/import/drop-zone.tsx';
import { DatasetLibrary } from '../../features/library/dataset-library.tsx';
import { Page } from '../../ui/page.tsx';
import { useDashboardAhead } from './use-dashboard-ahead.ts';

export function DatasetsPage() {
  useDashboardAhead();
  return (
    <Page title="Datasets">
      <DropZone />
      <DatasetLibrary />
    </Page>
  );
}
