import { routes, type DatasetQuery, type LibraryQuery } from '../contract/index.ts';
import { useRead, useSearch, useWrite } from './use-route.ts';

export const useLibraryPage = (query: LibraryQuery) => useSearch(routes.getLibraryPage, query);
export const useTrashedDatasets = (query: DatasetQuery = {}) =>
  useSearch(routes.listTrashedDatasets, query);
export const useDatasetFacets = () => useRead(routes.getDatasetFacets, {});
export const useDataset = (id: string) => useRead(routes.getDatasetContents, { id });
/** A new dataset is opened at once, so the list that is being left is not waited for. */
export const useCreateDataset = () => useWrite(routes.createDataset, { waitsForScreen: false });
export const useUpdateDataset = () => useWrite(routes.updateDataset);
export const useReplaceDatasetData = () => useWrite(routes.replaceDatasetData);
export const useAddToDataset = () => useWrite(routes.addToDataset);
export const useUndoAddition = () => useWrite(routes.undoAddition);
export const useRemoveDays = () => useWrite(routes.removeDays);
export const useTrashDataset = () => useWrite(routes.trashDataset);
export const useRestoreDataset = () => useWrite(routes.restoreDataset);
export const usePurgeDataset = () => useWrite(routes.purgeDataset);
export const useSamples = () => useRead(routes.listSamples, {});
export const useDownloadSample = () => useWrite(routes.getSample);
