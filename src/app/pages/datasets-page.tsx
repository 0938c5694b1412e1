import { DropZone } from '../../features/import/drop-zone.tsx';
import { DatasetLibrary } from '../../features/library/dataset-library.tsx';
import { Page } from '../../ui/page.tsx';
import { useTabsAhead } from './use-tabs-ahead.ts';

export function DatasetsPage() {
  useTabsAhead();
  return (
    <Page title="Datasets">
      <DropZone />
      <DatasetLibrary />
    </Page>
  );
}
