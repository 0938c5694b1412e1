import { useLocation, useNavigate, useParams } from '@tanstack/react-router';
import { useEffect } from 'react';
import { zoneFromSearch } from '../analysis/engine/filter-url.ts';

/**
 * Writes the zone on display into a dataset's URL that names none. That holds for the dataset's own
 * zone too, because whoever gets the link may prefer another.
 */
export function ZoneInUrl({ zone }: { zone: string }) {
  const navigate = useNavigate();
  const datasetPath = useParams({
    from: '/datasets/$datasetId',
    select: ({ datasetId }) => `/datasets/${datasetId}/`,
  });
  // The location changes before this page goes, and the next page must not get this one's zone.
  const isMissing = useLocation({
    select: ({ pathname, search }) =>
      `${pathname}/`.startsWith(datasetPath) && !zoneFromSearch(search),
  });
  useEffect(() => {
    if (!isMissing) return;
    void navigate({
      to: '.',
      search: (search) => ({ ...search, zone }),
      state: true,
      replace: true,
      resetScroll: false,
    });
  }, [isMissing, zone, navigate]);
  return null;
}
