import { useNavigate } from '@tanstack/react-router';
import { DiscussionTab } from '../../features/discussion/discussion-tab.tsx';
import { describeFilter } from '../../features/explore/filter/chips.ts';
import { searchFromFilter } from '../../features/explore/filter/filter-url.ts';
import { NotFound } from '../shell/dead-ends.tsx';
import { useShownDataset } from './shown-dataset.ts';

export function DiscussionRoute() {
  const { dataset } = useShownDataset();
  const navigate = useNavigate({ from: '/datasets/$datasetId/discussion' });
  if (!dataset) return <NotFound />;
  return (
    <DiscussionTab
      dataset={dataset}
      describeFilter={describeFilter}
      onOpenView={(filter) =>
        void navigate({ to: '/datasets/$datasetId', search: searchFromFilter(filter) })
      }
    />
  );
}
