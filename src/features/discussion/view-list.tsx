import { IconBookmark } from '@tabler/icons-react';
import { useState } from 'react';
import { useCheck, useViews, type Dataset, type SavedView } from '../../api/index.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { EmptyState } from '../../ui/states.tsx';
import classes from './discussion.module.css';
import type { DescribeFilter } from './filter-words.tsx';
import { DeleteViewDialog, EditViewDialog } from './view-dialogs.tsx';
import { ViewItem } from './view-item.tsx';

interface ViewListProps {
  dataset: Dataset;
  describeFilter: DescribeFilter;
  onOpen: (view: SavedView) => void;
}

export function ViewList({ dataset, describeFilter, onOpen }: ViewListProps) {
  const views = useViews(dataset.id);
  const mayChange = useCheck()('changeViews', dataset);
  const [editing, setEditing] = useState<SavedView | null>(null);
  const [deleting, setDeleting] = useState<SavedView | null>(null);

  return (
    <>
      <Loaded query={views} what="the saved views">
        {(found) =>
          found.length === 0 ? (
            <EmptyState title="No saved views yet" icon={IconBookmark}>
              {mayChange.state === 'allowed'
                ? 'Filter the alerts on any tab, then choose “Saved views” in the filter bar.'
                : 'Those who may edit this dataset can save its filters as views.'}
            </EmptyState>
          ) : (
            <ul className={classes.views}>
              {found.map((view) => (
                <ViewItem
                  key={view.id}
                  view={view}
                  filterParts={describeFilter(view.filter)}
                  mayChange={mayChange}
                  onOpen={() => onOpen(view)}
                  onEdit={() => setEditing(view)}
                  onDelete={() => setDeleting(view)}
                />
              ))}
            </ul>
          )
        }
      </Loaded>
      {editing && (
        <EditViewDialog
          view={editing}
          describeFilter={describeFilter}
          onClose={() => setEditing(null)}
        />
      )}
      {deleting && <DeleteViewDialog view={deleting} onClose={() => setDeleting(null)} />}
    </>
  );
}
