import { useRouter } from '@tanstack/react-router';
import { withoutOrigins } from '../../../analysis/dataset/addition.ts';
import type { ImportResult } from '../../../analysis/import/import-files.ts';
import {
  useAddToDataset,
  useCreateDataset,
  useFetchBase,
  useReplaceDatasetData,
} from '../../../api/index.ts';
import type { AppActions } from './importer.ts';
import type { Job } from './job.ts';

/** Connects an importer to the API and the router, which stay the same until the account changes. */
export function useAppActions(): AppActions {
  const router = useRouter();
  const create = useCreateDataset();
  const replace = useReplaceDatasetData();

  const add = useAddToDataset();
  const fetch = useFetchBase();

  async function write(
    { name, change }: Job,
    { data, addition }: ImportResult,
    signal: AbortSignal,
  ): Promise<{ id: string }> {
    const whole = {
      segments: data.segments.map(withoutOrigins),
      reporters: data.reporters,
      signal,
    };
    if (!change) return create.mutateAsync({ name, ...whole });
    const { id, revision, basis } = change.dataset;
    if (change.kind === 'reread') return replace.mutateAsync({ id, revision, ...whole });
    return addition ? add.mutateAsync({ id, basis, ...addition, signal }) : { id };
  }

  return {
    fetch,
    async save(job, result, signal) {
      try {
        const { id } = await write(job, result, signal);
        void askToKeepStorage();
        return id;
      } finally {
        // A mutation holds on to its input, which here is the whole table.
        for (const mutation of [create, replace, add]) mutation.reset();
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
