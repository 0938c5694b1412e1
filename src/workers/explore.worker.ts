import { expose } from 'comlink';
import type { Queries } from '../analysis/queries/index.ts';
import { loadZoneMap } from '../analysis/profile/profile.ts';
import { openQueries } from '../analysis/queries/query-table.ts';
import type { VisibleTable } from '../analysis/engine/stored/stored-table.ts';

// A worker starts ahead of need, and the host may be down by the time that it is used.
loadZoneMap().catch(() => undefined);

let queries: Queries | undefined;

const exploreWorker = {
  async open(stored: VisibleTable): Promise<void> {
    queries = await openQueries(stored);
  },

  async readBoundaries(file: File) {
    const { readBoundaries } = await import('../analysis/areas/read-boundaries.ts');
    return readBoundaries({ name: file.name, size: file.size, content: file });
  },

  ask(name: keyof Queries, question: unknown): unknown {
    if (!queries) throw new Error('No dataset is open.');
    return queries[name](question as never);
  },
};

export type ExploreWorker = typeof exploreWorker;

expose(exploreWorker);
