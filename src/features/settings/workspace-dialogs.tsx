import { useResetWorkspace, useRestoreBackup } from '../../api/index.ts';
import { ConfirmDialog } from '../../ui/confirm-dialog.tsx';
import { formatBytes } from '../../ui/format.ts';
import { notifyDone } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';

/** Reports a success even if it has signed this tab out. The dialog itself shows a failure. */
function finish(write: Promise<unknown>, message: string, onClose: () => void): void {
  write.then(
    () => {
      notifyDone(message);
      onClose();
    },
    () => undefined,
  );
}

export function RestoreDialog({ file, onClose }: { file: File; onClose: () => void }) {
  const restore = useRestoreBackup();
  return (
    <ConfirmDialog
      title="Restore this backup?"
      confirmLabel="Replace everything"
      pending={restore.isPending}
      error={restore.error}
      onConfirm={() => finish(restore.mutateAsync({ file }), 'Restored the backup', onClose)}
      onClose={onClose}
    >
      Every dataset, view, comment, user and role, and the audit log, will be replaced with those in{' '}
      <bdi>{quoted(file.name)}</bdi> ({formatBytes(file.size)}). This cannot be undone. The file is
      checked before anything changes.
    </ConfirmDialog>
  );
}

export function ResetDialog({ onClose }: { onClose: () => void }) {
  const reset = useResetWorkspace();
  return (
    <ConfirmDialog
      title="Reset the demo?"
      confirmLabel="Delete everything and reset"
      pending={reset.isPending}
      error={reset.error}
      onConfirm={() => finish(reset.mutateAsync({}), 'Reset the demo', onClose)}
      onClose={onClose}
    >
      Every dataset, view, comment, user and role, and the audit log, will be deleted, and the demo
      will start again. This cannot be undone, so download a backup first to keep your work.
    </ConfirmDialog>
  );
}
