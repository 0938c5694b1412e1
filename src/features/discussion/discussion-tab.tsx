import { SimpleGrid } from '@mantine/core';
import type { Dataset, SavedView } from '../../api/index.ts';
import { Panel } from '../../ui/panel.tsx';
import type { DescribeFilter } from './filter-words.tsx';
import { Thread } from './thread.tsx';
import { ViewList } from './view-list.tsx';

interface DiscussionTabProps {
  dataset: Dataset;
  describeFilter: DescribeFilter;
  onOpenView: (view: SavedView) => void;
}

export function DiscussionTab({ dataset, describeFilter, onOpenView }: DiscussionTabProps) {
  return (
    <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: 'start' }}>
      <Panel title="Comments" description="On the dataset as a whole.">
        <Thread topic={{ on: 'dataset', id: dataset.id }} />
      </Panel>
      <Panel
        title="Saved views"
        description="A view saves a tab with its filter, and has its own comments."
      >
        <ViewList dataset={dataset} describeFilter={describeFilter} onOpen={onOpenView} />
      </Panel>
    </SimpleGrid>
  );
}
