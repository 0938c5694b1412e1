import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { routes } from '../contract/index.ts';
import { useAccountClient } from '../session-context.ts';
import { useWrite } from './use-route.ts';

/** A dataset's sets of areas. Their polygons are large, and are fetched again only after an edit. */
export function useAreaSets(datasetId: string | undefined) {
  const { call } = useAccountClient();
  const list = useQuery({
    queryKey: [routes.listAreaSets.path, datasetId],
    queryFn: ({ signal }) => (datasetId ? call(routes.listAreaSets, { datasetId }, signal) : []),
  });
  const sets = list.data;
  const whole = useQuery({
    queryKey: ['areas', datasetId, sets?.map(({ id, version }) => [id, version])],
    queryFn: sets
      ? ({ signal }) =>
          Promise.all(
            sets.map(async (set) => ({
              ...set,
              areas: await call(routes.getAreas, { id: set.id }, signal),
            })),
          )
      : skipToken,
    staleTime: ({ state }) => (state.data ? 'static' : 0),
    gcTime: 0,
    structuralSharing: false,
    placeholderData: keepPreviousData,
  });
  const refetch = () => Promise.all([list.refetch(), sets && whole.refetch()]);
  return { data: whole.data, error: list.error ?? whole.error, refetch };
}

export type StoredAreaSet = NonNullable<ReturnType<typeof useAreaSets>['data']>[number];

export const useCreateAreaSet = () => useWrite(routes.createAreaSet);
export const useUpdateAreaSet = () => useWrite(routes.updateAreaSet);
export const useDeleteAreaSet = () => useWrite(routes.deleteAreaSet);
