import {
  useCreateView,
  useDatasetFacets,
  useDeleteView,
  useUpdateView,
  useViews,
  type SavedView,
} from '../../api/index.ts';
import type { Filter } from '../../analysis/filter.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { DetailsDialog } from '../../ui/details-dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { notifyDone } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';
import { FilterWords, type DescribeFilter } from './filter-words.tsx';

const BLANK = { name: '', description: '', tags: [], version: 0 };

function useKnownTags(datasetId: string): string[] {
  const ofDatasets = useDatasetFacets().data?.tags ?? [];
  const ofViews = useViews(datasetId).data?.flatMap(({ tags }) => tags) ?? [];
  return [...new Set([...ofViews, ...ofDatasets])];
}

interface NewViewDialogProps {
  datasetId: string;
  filter: Filter;
  zone: string;
  describeFilter: DescribeFilter;
  onClose: () => void;
}

export function NewViewDialog({
  datasetId,
  filter,
  zone,
  describeFilter,
  onClose,
}: NewViewDialogProps) {
  const create = useCreateView();
  return (
    <DetailsDialog
      title="Save this filter as a view"
      latest={BLANK}
      knownTags={useKnownTags(datasetId)}
      onSave={({ name = '', description, tags }) =>
        create.mutateAsync({ datasetId, filter, zone, name, description, tags })
      }
      onClose={onClose}
    >
      <FilterWords parts={describeFilter(filter)} />
    </DetailsDialog>
  );
}

interface EditViewDialogProps {
  /** The view as it was shown when the edit began. */
  view: SavedView;
  /** The filter to give it in place of its own, and the zone that goes with that. */
  filter?: Filter;
  zone?: string;
  describeFilter: DescribeFilter;
  onClose: () => void;
}

export function EditViewDialog({
  view,
  filter,
  zone,
  describeFilter,
  onClose,
}: EditViewDialogProps) {
  const latest = useViews(view.datasetId).data?.find(({ id }) => id === view.id) ?? view;
  const update = useUpdateView();
  return (
    <DetailsDialog
      title={filter ? 'Give the view this filter' : 'Edit view'}
      latest={latest}
      knownTags={useKnownTags(view.datasetId)}
      onSave={(changes) =>
        update.mutateAsync({ id: view.id, ...(filter && { filter, zone }), ...changes })
      }
      onClose={onClose}
    >
      {filter && <FilterWords label="Until now" parts={describeFilter(latest.filter)} />}
      <FilterWords
        label={filter && 'From now on'}
        parts={describeFilter(filter ?? latest.filter)}
      />
    </DetailsDialog>
  );
}

export function DeleteViewDialog({ view, onClose }: { view: SavedView; onClose: () => void }) {
  const { id, name, commentCount } = view;
  const remove = useDeleteView();
  const onSuccess = () => {
    notifyDone(`Deleted the view ${quoted(name)}`);
    onClose();
  };
  return (
    <ConfirmDialog
      title="Delete this view?"
      confirmLabel="Delete"
      pending={remove.isPending}
      error={remove.error}
      onConfirm={() => remove.mutate({ id }, { onSuccess })}
      onClose={onClose}
    >
      <bdi>{quoted(name)}</bdi> will be gone for everyone
      {commentCount > 0 && `, with its ${formatCount(commentCount, 'comment')}`}. The alerts stay as
      they are.
    </ConfirmDialog>
  );
}
