import { IconDatabaseOff } from '@tabler/icons-react';
import { Outlet, useParams } from '@tanstack/react-router';
import { isApiError, useDataset, useDatasetAccess, type DatasetContents } from '../../api/index.ts';
import { useOpenTable } from '../../explore/use-open-table.ts';
import { AddFilesButton } from '../../features/import/add-files-button.tsx';
import { UnsavedBanner } from '../../features/import/unsaved-banner.tsx';
import { UNSAVED_ID, useUnsavedImport } from '../../features/import/unsaved-import.ts';
import { DatasetDescription, DatasetDetails } from '../../features/library/dataset-details.tsx';
import { DatasetMenu } from '../../features/library/dataset-menu.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Page } from '../../ui/page.tsx';
import { EmptyState } from '../../ui/states.tsx';
import { BackToStart } from '../shell/error-pages.tsx';
import { ShownDatasetContext, type DatasetContent } from './shown-dataset.ts';
import { TabLinks } from './tab-links.tsx';
import { useTabsAhead } from './use-tabs-ahead.ts';

export function DatasetPage() {
  useTabsAhead();
  const id = useParams({ from: '/datasets/$datasetId', select: ({ datasetId }) => datasetId });
  return id === UNSAVED_ID ? <UnsavedDataset /> : <DatasetById key={id} id={id} />;
}

function DatasetById({ id }: { id: string }) {
  const dataset = useDataset(id);
  if (isApiError(dataset.error, 'not-found')) {
    return <Missing>It may be in the trash, or belong to another workspace.</Missing>;
  }
  return (
    <Loaded query={dataset} what="the dataset">
      {(data) => <SavedDataset dataset={data} />}
    </Loaded>
  );
}

function SavedDataset({ dataset }: { dataset: DatasetContents }) {
  const { name, summary } = dataset;
  const table = useDatasetAccess(dataset);
  const actions = (
    <>
      <AddFilesButton dataset={dataset} />
      <DatasetMenu dataset={dataset} />
    </>
  );
  return (
    <Page
      title={name}
      details={<DatasetDetails dataset={dataset} />}
      description={dataset.description && <DatasetDescription text={dataset.description} />}
      actions={actions}
    >
      <TabLinks summary={summary} saved />
      <Loaded query={table} what="the alerts">
        {(access) => <Tab {...{ name, summary, access, dataset }} />}
      </Loaded>
    </Page>
  );
}

function UnsavedDataset() {
  const unsaved = useUnsavedImport();
  if (!unsaved)
    return <Missing>An import that was not saved lasts only as long as its tab.</Missing>;
  return (
    <Page title={unsaved.name}>
      <UnsavedBanner />
      <TabLinks summary={unsaved.summary} saved={false} />
      <Tab {...unsaved} />
    </Page>
  );
}

function Tab(content: DatasetContent) {
  return (
    <ShownDatasetContext value={{ ...content, ...useOpenTable(content.access) }}>
      <Outlet />
    </ShownDatasetContext>
  );
}

function Missing({ children }: { children: string }) {
  return (
    <EmptyState title="There is no such dataset" icon={IconDatabaseOff} action={<BackToStart />}>
      {children}
    </EmptyState>
  );
}
