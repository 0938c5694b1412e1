import { wrap } from 'comlink';
import type { Queries } from '../analysis/query/index.ts';
import type { VisibleTable } from '../analysis/stored/stored-table.ts';
import type { ExploreWorker } from './explore.worker.ts';
import { abandoned, QueryQueue } from './query-queue.ts';

export { isAbandoned } from './query-queue.ts';

type Question<Name extends keyof Queries> = Parameters<Queries[Name]>;
type Answer<Name extends keyof Queries> = Promise<Awaited<ReturnType<Queries[Name]>>>;

/** A dataset that is open in a worker. */
export type Explorer = {
  [Name in keyof Queries]: (...question: Question<Name>) => Answer<Name>;
} & {
  /** Ends the worker, and with it everything that it knew. */
  close: () => void;
};

const CRASHED = 'The worker that reads this dataset stopped. Reload the page to try again.';

/**
 * Opens a dataset in a worker of its own, which starts up while a promised table is on its way.
 * Where a screen shows only the latest result, a query that is still waiting gives way to a newer
 * one of its kind, and rejects with an error that `isAbandoned`.
 */
export function openExplorer(stored: VisibleTable | Promise<VisibleTable>): Explorer {
  const worker = new Worker(new URL('./explore.worker.ts', import.meta.url), { type: 'module' });
  const remote = wrap<ExploreWorker>(worker);
  const queue = new QueryQueue();

  const stop = (reason: Error) => {
    queue.fail(reason);
    worker.terminate();
  };
  worker.addEventListener('error', () => stop(new Error(CRASHED)));
  worker.addEventListener('messageerror', () => stop(new Error(CRASHED)));

  const open = async () => {
    try {
      await remote.open(await stored);
    } catch (error) {
      stop(error instanceof Error ? error : new Error(String(error)));
    }
  };
  // Whatever stops the opening also reaches every query, and is reported there.
  queue.add(open).catch(() => undefined);

  const ask = <Name extends keyof Queries>(
    name: Name,
    question: Question<Name>[0],
    lane?: string,
  ) => queue.add(() => remote.ask(name, question), lane) as Answer<Name>;

  return {
    profile: () => ask('profile', undefined),
    overview: (scope) => ask('overview', scope, 'overview'),
    options: (query) => ask('options', query, `options ${query.dimension}`),
    reporterNames: (numbers) => ask('reporterNames', numbers),
    page: (query) => ask('page', query, 'page'),
    alert: (row) => ask('alert', row),
    extent: (scope) => ask('extent', scope),
    map: (query) => ask('map', query, 'map'),
    hotSpots: (query) => ask('hotSpots', query, 'hotSpots'),
    export: (query) => ask('export', query),
    close: () => stop(abandoned('The dataset was closed.')),
  };
}
