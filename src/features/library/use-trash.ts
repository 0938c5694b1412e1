import { useRestoreDataset, useTrashDataset, type Named } from '../../api/index.ts';
import { notifyDone, notifyFailed, notifyUndoable } from '../../ui/notify.tsx';
import { quoted } from '../../ui/quoted.ts';

/** Moves datasets to the trash and back, and says how it went. Both outlive their component. */
export function useTrash() {
  const trashDataset = useTrashDataset().mutateAsync;
  const { mutateAsync: restoreDataset, isPending: restoring } = useRestoreDataset();

  const restore = ({ id, name }: Named) =>
    restoreDataset({ id }).then(
      () => notifyDone(`Restored ${quoted(name)}`),
      (error: unknown) => notifyFailed(`Could not restore ${quoted(name)}`, error),
    );

  const trash = ({ id, name }: Named) =>
    trashDataset({ id }).then(
      () => notifyUndoable(`Moved ${quoted(name)} to the trash`, () => void restore({ id, name })),
      (error: unknown) => notifyFailed(`Could not delete ${quoted(name)}`, error),
    );

  return { trash, restore, restoring };
}
