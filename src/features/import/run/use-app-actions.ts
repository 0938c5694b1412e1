import { useRouter } from '@tanstack/react-router';
import { useCreateDataset, useReplaceDatasetData } from '../../../api/index.ts';
import type { AppActions } from './importer.ts';

/** Connects an importer to the API and the router, which stay the same until the account changes. */
export function useAppActions(): AppActions {
  const router = useRouter();
  const create = useCreateDataset();
  const replace = useReplaceDatasetData();

  return {
    async save({ name, change }, { summary, stored }, signal) {
      const data = { summary, stored, signal };
      try {
        const { id } = await (change
          ? replace.mutateAsync({
              id: change.dataset.id,
              revision: change.dataset.revision,
              ...data,
            })
          : create.mutateAsync({ name, ...data }));
        void askToKeepStorage();
        return id;
      } finally {
        // A mutation holds on to its input, which here is the whole table.
        create.reset();
        replace.reset();
      }
    },
    open: (datasetId) => router.navigate({ to: '/datasets/$datasetId', params: { datasetId } }),
    place: () => router.state.location.pathname,
  };
}

let hasAsked = false;

/** Without this, a browser that is short of space may clear the workspace. Some ask the person. */
async function askToKeepStorage(): Promise<void> {
  if (hasAsked || !('storage' in navigator)) return;
  hasAsked = true;
  // The Settings page shows the answer.
  await navigator.storage.persist().catch(() => false);
}
