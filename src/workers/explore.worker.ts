import { expose } from 'comlink';
import type { Source } from '../analysis/engine/stored/segment.ts';
import { loadZoneMap } from '../analysis/profile/profile.ts';
import { OpenDataset } from '../analysis/queries/open-dataset.ts';
import type { QueryName } from '../analysis/queries/queries.ts';

// A worker starts ahead of need, and the host may be down by the time that it is used.
loadZoneMap().catch(() => undefined);

const dataset = new OpenDataset();
type OnStep = (id: number, done: number, total: number) => void;
let onStep: OnStep | undefined;
const running = new Map<number, AbortController>();

const exploreWorker = {
  open(facts: Omit<Source, 'read'>, read: Source['read']): void {
    dataset.open({ ...facts, read: (id, part) => read(id, part) });
  },

  async readBoundaries(file: File) {
    const { readBoundaries } = await import('../analysis/areas/read-boundaries.ts');
    return readBoundaries({ name: file.name, size: file.size, content: file });
  },

  async ask(id: number, name: QueryName, question: unknown): Promise<unknown> {
    const controller = new AbortController();
    running.set(id, controller);
    const onProgress = (done: number, total: number) => onStep?.(id, done, total);
    return dataset
      .ask(name, question as never, { signal: controller.signal, onProgress })
      .finally(() => running.delete(id));
  },

  cancel(id: number): void {
    running.get(id)?.abort();
  },

  watch(listener: OnStep): void {
    onStep = listener;
  },
};

export type ExploreWorker = typeof exploreWorker;

expose(exploreWorker);
