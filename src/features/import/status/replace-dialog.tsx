import { ConfirmDialog } from '../../../ui/confirm-dialog.tsx';
import { quoted } from '../../../ui/quoted.ts';
import { useImporter } from '../import-context.ts';
import type { ReplaceQuestion } from '../run/job.ts';

export function ReplaceDialog({ question }: { question: ReplaceQuestion }) {
  const { earlier, later } = question;
  const importer = useImporter();
  return (
    <ConfirmDialog
      title="Replace the unsaved result?"
      confirmLabel="Replace it"
      onConfirm={() => importer.replaceUnsaved(question)}
      onClose={importer.dismiss}
    >
      {quoted(later.job.name)} could not be saved either. {later.why} This tab holds only one
      unsaved result, so opening this one discards {quoted(earlier.job.name)}. Cancel to keep the
      earlier one.
    </ConfirmDialog>
  );
}
