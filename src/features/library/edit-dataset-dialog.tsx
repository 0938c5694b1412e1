import { useDataset, useDatasetFacets, useUpdateDataset, type Dataset } from '../../api/index.ts';
import { DetailsDialog } from '../../ui/details-dialog.tsx';

export interface DatasetEdit {
  /** The dataset as it was shown when the edit began. */
  dataset: Dataset;
  focus: 'name' | 'description';
}

export function EditDatasetDialog({
  dataset,
  focus,
  onClose,
}: DatasetEdit & { onClose: () => void }) {
  const fetched = useDataset(dataset.id).data;
  const knownTags = useDatasetFacets().data?.tags ?? [];
  const update = useUpdateDataset();
  return (
    <DetailsDialog
      title="Edit dataset"
      latest={fetched && fetched.version > dataset.version ? fetched : dataset}
      knownTags={knownTags}
      focus={focus}
      onSave={(changes) => update.mutateAsync({ id: dataset.id, ...changes })}
      onClose={onClose}
    />
  );
}
