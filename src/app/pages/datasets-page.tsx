import { DropZone } from '../../features/import/drop-zone.tsx';
import { DatasetLibrary } from '../../features/library/dataset-library.tsx';
import { Page } from '../../ui/page.tsx';

export function DatasetsPage() {
  return (
    <Page title="Datasets">
      <DropZone />
      <DatasetLibrary />
    </Page>
  );
}
