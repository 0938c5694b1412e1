import { proxy } from 'comlink';
import type { Boundaries } from '../analysis/areas/name-areas.ts';
import type { Source } from '../analysis/engine/stored/segment.ts';
import type { Ask, Asking } from '../analysis/queries/open-dataset.ts';
import type { Answer, Queries, QueryName } from '../analysis/queries/queries.ts';
import { QUERY_NAMES } from '../analysis/queries/query-traits.ts';
import type { ExploreWorker } from './explore.worker.ts';
import { SlowWork } from './slow-work.ts';
import { spareOf, watchWorker, type RunningWorker } from './watch-worker.ts';

export type Questions = {
  [Name in QueryName]: (...question: Parameters<Queries[Name]>) => Promise<Answer<Name>>;
};

/** A dataset's bytes, or for one that is too large to download, a way to ask whoever has them. */
export type DatasetAccess = Source & { ask?: Ask };

/** A dataset that is open in a worker, or on the server. */
export interface Explorer extends Questions {
  /** The same questions, which are dropped once the signal aborts. */
  until: (signal: AbortSignal) => Questions;
  /** Moves on to a later state of the dataset. Only the segments that are new are read. */
  update: (access: DatasetAccess) => void;
  /** The questions that are taking a while. */
  work: SlowWork;
  /** Reads a boundary file away from the page. It has nothing to do with the open table. */
  readBoundaries: (file: File) => Promise<Boundaries>;
  /** Ends the worker, and with it everything that it knew. */
  close: () => void;
}

/** Whether a question failed only because nobody waits for it any more. */
export const isAbandoned = (error: unknown) =>
  error instanceof DOMException && error.name === 'AbortError';

const workers = spareOf(() =>
  watchWorker<ExploreWorker>(
    new Worker(new URL('./explore.worker.ts', import.meta.url), { type: 'module' }),
  ),
);

/** Starts the worker of the next dataset to be opened. It holds no data until then. */
export function warmExplorer(): void {
  workers.warm();
}

/** Opens a dataset in a worker of its own. Whatever stops the worker is reported by every question. */
export function openExplorer(first: DatasetAccess): Explorer {
  const worker = workers.take();
  const closed = new AbortController();
  worker.failure.catch((error: unknown) => {
    closed.abort(error);
    worker.stop();
  });
  const askWorker = askerOf(worker);
  const work = new SlowWork();
  let access = first;

  function update(next: DatasetAccess): void {
    const { segments, reporters, read, ask } = (access = next);
    if (!ask) void worker.api.open({ segments, reporters }, proxy(read));
  }
  function until(signal?: AbortSignal): Questions {
    const ask = (name: QueryName) => (question: never) =>
      work.run([closed.signal, ...(signal ? [signal] : [])], (asking) =>
        (access.ask ?? askWorker)(name, question, asking),
      );
    return Object.fromEntries(QUERY_NAMES.map((name) => [name, ask(name)])) as Questions;
  }

  update(first);
  return {
    ...until(),
    until,
    update,
    work,
    readBoundaries: (file) => Promise.race([worker.api.readBoundaries(file), worker.failure]),
    close: worker.stop,
  };
}

function askerOf({ api }: RunningWorker<ExploreWorker>): Ask {
  const listeners = new Map<number, Asking['onProgress']>();
  let asked = 0;
  void api.watch(
    proxy((id: number, done: number, total: number) => listeners.get(id)?.(done, total)),
  );
  return async (name, question, { signal, onProgress }) => {
    const id = ++asked;
    const cancel = () => void api.cancel(id);
    signal.addEventListener('abort', cancel);
    listeners.set(id, onProgress);
    try {
      return (await api.ask(id, name, question)) as never;
    } finally {
      signal.removeEventListener('abort', cancel);
      listeners.delete(id);
    }
  };
}
