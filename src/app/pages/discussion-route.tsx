import { useNavigate } from '@tanstack/react-router';
import { useAreaSets } from '../../api/index.ts';
import { DiscussionTab } from '../../features/discussion/discussion-tab.tsx';
import { describeFilter } from '../../features/explore/filter/chips.ts';
import { searchFromFilter } from '../../analysis/filter-url.ts';
import { NotFound } from '../shell/error-pages.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function DiscussionRoute() {
  const { dataset } = useShownDataset();
  const navigate = useNavigate({ from: '/datasets/$datasetId/discussion' });
  const areaSets = useAreaSets(dataset?.id).data ?? [];
  if (!dataset) return <NotFound />;
  return (
    <DiscussionTab
      dataset={dataset}
      describeFilter={(filter) => describeFilter(filter, areaSets)}
      onOpenView={({ filter, zone }) =>
        void navigate({ to: '/datasets/$datasetId', search: { ...searchFromFilter(filter), zone } })
      }
    />
  );
}
