import { usePurgeDataset, type Dataset } from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { notifyDone } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';

interface PurgeDialogProps {
  dataset: Dataset;
  onPurged: () => void;
  onClose: () => void;
}

export function PurgeDialog({ dataset, onPurged, onClose }: PurgeDialogProps) {
  const { id, name, alertCount } = dataset;
  const purge = usePurgeDataset();
  const onSuccess = () => {
    notifyDone(`Deleted ${quoted(name)} permanently`);
    onClose();
    onPurged();
  };
  return (
    <ConfirmDialog
      title="Delete this dataset permanently?"
      confirmLabel="Delete permanently"
      pending={purge.isPending}
      error={purge.error}
      onConfirm={() => purge.mutate({ id }, { onSuccess })}
      onClose={onClose}
    >
      <bdi>{quoted(name)}</bdi> will be gone, with its {formatCount(alertCount, 'alert')}, its saved
      views and its comments. This cannot be undone.
    </ConfirmDialog>
  );
}
