import {
  useCreateView,
  useDatasetFacets,
  useDeleteView,
  useUpdateView,
  useViews,
  type SavedView,
} from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { DetailsDialog } from '../../ui/details-dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { notifyDone } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';
import { FilterWords, type DescribeFilter } from './filter-words.tsx';
import type { ShownView } from './shown-view.ts';

const BLANK = { name: '', description: '', tags: [], version: 0 };

function useKnownTags(datasetId: string): string[] {
  const ofDatasets = useDatasetFacets().data?.tags ?? [];
  const ofViews = useViews(datasetId).data?.flatMap(({ tags }) => tags) ?? [];
  return [...new Set([...ofViews, ...ofDatasets])];
}

interface NewViewDialogProps {
  datasetId: string;
  shown: ShownView;
  describeFilter: DescribeFilter;
  onClose: () => void;
}

export function NewViewDialog({ datasetId, shown, describeFilter, onClose }: NewViewDialogProps) {
  const create = useCreateView();
  return (
    <DetailsDialog
      title="Save as a new view"
      latest={BLANK}
      knownTags={useKnownTags(datasetId)}
      onSave={({ name = '', description, tags }) =>
        create.mutateAsync({ datasetId, ...shown, name, description, tags })
      }
      onClose={onClose}
    >
      <FilterWords tab={shown.tab} parts={describeFilter(shown.filter)} />
    </DetailsDialog>
  );
}

interface EditViewDialogProps {
  /** The view as it was shown when the edit began. */
  view: SavedView;
  /** What it is to show from now on. */
  shown?: ShownView;
  describeFilter: DescribeFilter;
  onClose: () => void;
}

export function EditViewDialog({ view, shown, describeFilter, onClose }: EditViewDialogProps) {
  const latest = useViews(view.datasetId).data?.find(({ id }) => id === view.id) ?? view;
  const update = useUpdateView();
  return (
    <DetailsDialog
      title={shown ? 'Save changes to the view' : 'Edit view'}
      latest={latest}
      knownTags={useKnownTags(view.datasetId)}
      onSave={(changes) => update.mutateAsync({ id: view.id, ...shown, ...changes })}
      onClose={onClose}
    >
      {shown && (
        <FilterWords label="Until now" tab={latest.tab} parts={describeFilter(latest.filter)} />
      )}
      <FilterWords
        label={shown && 'From now on'}
        tab={(shown ?? latest).tab}
        parts={describeFilter((shown ?? latest).filter)}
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
