import type { RejectedPage, RejectedQuery } from '../analysis/import/browse-rejected.ts';
import type { VisibleTable } from '../analysis/engine/stored/stored-table.ts';
import type { RejectsWorker } from './rejects.worker.ts';
import { watchWorker } from './watch-worker.ts';

/** A dataset's rejected records, held in a worker. Close it when done. */
export interface Rejects {
  page: (query: RejectedQuery) => Promise<RejectedPage>;
  toCsv: () => Promise<Blob>;
  /** Whatever is still waiting rejects with an `AbortError`. */
  close: () => void;
}

export function openRejects(table: VisibleTable): Rejects {
  const { api, failure, stop } = watchWorker<RejectsWorker>(
    new Worker(new URL('./rejects.worker.ts', import.meta.url), { type: 'module' }),
  );
  const opened = api.open(table);
  // A damaged table is reported to whoever asks first.
  opened.catch(() => undefined);
  const ask = <T>(call: () => Promise<T>) => Promise.race([opened.then(call), failure]);
  return {
    page: (query) => ask(() => api.page(query)),
    toCsv: () => ask(() => api.toCsv()),
    close: stop,
  };
}
