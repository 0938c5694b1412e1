import type { Queries } from '../analysis/queries/index.ts';
import type { VisibleTable } from '../analysis/engine/stored/stored-table.ts';
import type { Boundaries } from '../analysis/areas/name-areas.ts';
import type { ExploreWorker } from './explore.worker.ts';
import { QueryQueue } from './query-queue.ts';
import { spareOf, watchWorker } from './watch-worker.ts';

export { isAbandoned } from './query-queue.ts';

type Question<Name extends keyof Queries> = Parameters<Queries[Name]>;
type Answer<Name extends keyof Queries> = Promise<Awaited<ReturnType<Queries[Name]>>>;

/** A dataset that is open in a worker. */
export type Explorer = {
  [Name in keyof Queries]: (...question: Question<Name>) => Answer<Name>;
} & {
  /** Reads a boundary file away from the page. It has nothing to do with the open table. */
  readBoundaries: (file: File) => Promise<Boundaries>;
  /** Ends the worker, and with it everything that it knew. */
  close: () => void;
};

const workers = spareOf(() =>
  watchWorker<ExploreWorker>(
    new Worker(new URL('./explore.worker.ts', import.meta.url), { type: 'module' }),
  ),
);

/** Starts the worker of the next dataset to be opened. It holds no data until then. */
export function warmExplorer(): void {
  workers.warm();
}

/**
 * Opens a dataset in a worker of its own.
 * Where a screen shows only the latest result, a query that is still waiting gives way to a newer
 * one of its kind, and rejects with an error that `isAbandoned`.
 */
export function openExplorer(stored: VisibleTable): Explorer {
  const { api, failure, stop } = workers.take();
  const queue = new QueryQueue();
  const fail = (reason: unknown) => {
    queue.fail(reason);
    stop();
  };
  // Whatever stops the opening or the worker is reported by every query.
  failure.catch(fail);
  const opened = api.open(stored).catch(fail);
  queue.add(() => opened).catch(fail);

  const ask = <Name extends keyof Queries>(
    name: Name,
    question: Question<Name>[0],
    lane?: string,
  ) => queue.add(() => api.ask(name, question), lane) as Answer<Name>;

  return {
    profile: () => ask('profile', undefined),
    overview: (scope) => ask('overview', scope, 'overview'),
    options: (query) => ask('options', query, `options ${query.dimension}`),
    reporterNames: (numbers) => ask('reporterNames', numbers),
    page: (query) => ask('page', query, 'page'),
    alert: (row) => ask('alert', row),
    reports: (query) => ask('reports', query),
    setAreaSets: (sets) => ask('setAreaSets', sets),
    areaFigures: (query) => ask('areaFigures', query, 'areaFigures'),
    compare: (query) => ask('compare', query, 'compare'),
    readBoundaries: (file) => queue.add(() => api.readBoundaries(file)),
    extent: (scope) => ask('extent', scope),
    map: (query) => ask('map', query, 'map'),
    labels: (view) => ask('labels', view, 'labels'),
    countries: (scope) => ask('countries', scope, 'countries'),
    findings: (scope) => ask('findings', scope, 'findings'),
    unusualRoads: (scope) => ask('unusualRoads', scope, 'unusualRoads'),
    typicalQueue: (query) => ask('typicalQueue', query, 'typicalQueue'),
    hotSpots: (query) => ask('hotSpots', query, 'hotSpots'),
    exportPiece: (query) => ask('exportPiece', query),
    jamOptions: (query) => ask('jamOptions', query, `options ${query.dimension}`),
    congestion: (scope) => ask('congestion', scope, 'congestion'),
    roads: (scope) => ask('roads', scope, 'roads'),
    network: () => ask('network', undefined),
    exportRoads: (scope) => ask('exportRoads', scope),
    close: stop,
  };
}
