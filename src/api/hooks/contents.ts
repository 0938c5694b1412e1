import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Base } from '../../analysis/dataset/addition.ts';
import type { FilesQuery } from '../../analysis/dataset/file-list.ts';
import type { Source } from '../../analysis/engine/stored/segment.ts';
import type { Ask } from '../../analysis/queries/open-dataset.ts';
import { isApiError } from '../api-error.ts';
import type { Call } from '../client.ts';
import { routes } from '../contract/index.ts';
import type { DatasetContents } from '../contract/segments.ts';
import { DatasetReader } from '../dataset-reader.ts';
import { useAccountClient, useSession } from '../session-context.ts';
import { useCheck } from './me.ts';

/** As much of a dataset as this user may have. An earlier state stays until the next is ready. */
export function useDatasetAccess(dataset: DatasetContents) {
  const { call, queries } = useAccountClient();
  const { kind } = useSession();
  const withNames = useCheck()('reporters.view').state === 'allowed';
  const reader = useMemo(() => {
    const callOrCatchUp: Call = (...request) =>
      call(...request).catch((error: unknown) => {
        // The segment was replaced meanwhile, and the dataset will name its new ones.
        if (isApiError(error, 'not-found'))
          void queries.invalidateQueries({ queryKey: [routes.getDatasetContents.path] });
        throw error;
      });
    return new DatasetReader(callOrCatchUp, kind);
  }, [call, queries, kind]);
  return useQuery<Source & { ask?: Ask }>({
    queryKey: ['table', dataset.id, withNames, dataset.revision],
    async queryFn({ signal }) {
      if (dataset.isAskedOnServer)
        return { ...reader.sourceOf(dataset, null), ask: reader.askerOf(dataset) };
      return reader.sourceOf(dataset, withNames ? await reader.reportersOf(dataset, signal) : null);
    },
    placeholderData: (earlier, query) => (query?.queryKey[2] === withNames ? earlier : undefined),
    structuralSharing: false,
    // A revision never changes, and its Blobs keep disk space in use for as long as they are held.
    staleTime: ({ state }) => (state.data ? 'static' : 0),
    gcTime: 0,
  });
}

/** Its function gives a dataset as it is now, for adding files to it or reading them again. */
export function useFetchBase() {
  const { call } = useAccountClient();
  const { kind } = useSession();
  return async (
    id: string,
    signal: AbortSignal,
  ): Promise<{ dataset: DatasetContents; base: Base }> => {
    const dataset = await call(routes.getDatasetContents, { id }, signal);
    const reader = new DatasetReader(call, kind);
    const reporters = await reader.reportersOf(dataset, signal);
    return {
      dataset,
      base: { ...reader.sourceOf(dataset, reporters), reporters, summary: dataset.summary },
    };
  };
}

/** Its function gives a page of a dataset's files. */
export function useListFiles() {
  const { call } = useAccountClient();
  return (id: string, { search, offset, limit }: FilesQuery, signal: AbortSignal) =>
    call(routes.listFiles, { id, search, page: offset / limit + 1, pageSize: limit }, signal);
}
