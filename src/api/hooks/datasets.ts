import { useQuery } from '@tanstack/react-query';
import type { VisibleTable } from '../../analysis/engine/stored/stored-table.ts';
import { isApiError } from '../api-error.ts';
import type { Call } from '../client.ts';
import { routes, type Dataset, type DatasetQuery, type LibraryQuery } from '../contract/index.ts';
import { useAccountClient } from '../session-context.ts';
import { useCheck } from './me.ts';
import { useRead, useSearch, useWrite } from './use-route.ts';

export const useLibraryPage = (query: LibraryQuery) => useSearch(routes.getLibraryPage, query);
export const useTrashedDatasets = (query: DatasetQuery = {}) =>
  useSearch(routes.listTrashedDatasets, query);
export const useDatasetFacets = () => useRead(routes.getDatasetFacets, {});
export const useDataset = (id: string) => useRead(routes.getDataset, { id });
/** A new dataset is opened at once, so the list that is being left is not waited for. */
export const useCreateDataset = () => useWrite(routes.createDataset, { waitsForScreen: false });
export const useUpdateDataset = () => useWrite(routes.updateDataset);
export const useReplaceDatasetData = () => useWrite(routes.replaceDatasetData);
export const useTrashDataset = () => useWrite(routes.trashDataset);
export const useRestoreDataset = () => useWrite(routes.restoreDataset);
export const usePurgeDataset = () => useWrite(routes.purgeDataset);
export const useSamples = () => useRead(routes.listSamples, {});
export const useDownloadSample = () => useWrite(routes.getSample);

type Revision = Pick<Dataset, 'id' | 'revision'>;

/** The parts of a dataset's table that this user may have. The result is stable for a revision. */
export function useStoredTable({ id, revision }: Revision) {
  const { call, queries } = useAccountClient();
  const withNames = useCheck()('reporters.view').state === 'allowed';
  return useQuery({
    queryKey: ['table', id, revision, withNames],
    queryFn: ({ signal }) =>
      fetchTable(call, { id, revision }, withNames, signal).catch((error: unknown) => {
        // The data was replaced meanwhile, and the dataset will name its new revision.
        const queryKey = [routes.getDataset.path, { id }];
        if (isApiError(error, 'conflict')) void queries.invalidateQueries({ queryKey });
        throw error;
      }),
    // A revision never changes, and its Blobs keep disk space in use for as long as they are held.
    staleTime: ({ state }) => (state.data ? 'static' : 0),
    gcTime: 0,
  });
}

async function fetchTable(
  call: Call,
  of: Revision,
  withNames: boolean,
  signal: AbortSignal,
): Promise<VisibleTable> {
  const [columns, reporters, rejected] = await Promise.all([
    call(routes.getColumns, of, signal),
    withNames ? call(routes.getReporters, of, signal) : null,
    withNames ? call(routes.getRejected, of, signal) : null,
  ]);
  return { columns, reporters, rejected };
}
