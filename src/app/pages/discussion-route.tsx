import { useAreaSets } from '../../api/index.ts';
import { DiscussionTab } from '../../features/discussion/discussion-tab.tsx';
import { describeFilter } from '../../explore/filter/chips.ts';
import { NotFound } from '../shell/error-pages.tsx';
import { useShownDataset } from './shown-dataset.ts';
import { useOpenView } from './view-url.ts';

export function DiscussionRoute() {
  const { dataset } = useShownDataset();
  const openView = useOpenView();
  const areaSets = useAreaSets(dataset?.id).data ?? [];
  if (!dataset) return <NotFound />;
  return (
    <DiscussionTab
      dataset={dataset}
      describeFilter={(filter) => describeFilter(filter, areaSets)}
      onOpenView={openView}
    />
  );
}
