import { transfer } from 'comlink';
import type { ImportWorker } from './import.worker.ts';
import type { PackWorker } from './pack.worker.ts';
import { watchWorker, type RunningWorker } from './watch-worker.ts';

/** Beyond this the one worker that reads and joins cannot keep up, and each costs a heap. */
const MOST_PACK_WORKERS = 4;

/** The workers of one import: one that reads and joins, and behind `ports` those that pack. */
export interface ImportPool extends RunningWorker<ImportWorker> {
  ports: MessagePort[];
}

export function startPool(): ImportPool {
  const importer = watchWorker<ImportWorker>(
    new Worker(new URL('./import.worker.ts', import.meta.url), { type: 'module' }),
  );
  // One core is the reader's.
  const length = Math.min(Math.max(navigator.hardwareConcurrency - 1, 1), MOST_PACK_WORKERS);
  const packers = Array.from({ length }, startPacker);
  const workers = [importer, ...packers];
  return {
    api: importer.api,
    ports: packers.map(({ port }) => port),
    failure: Promise.race(workers.map(({ failure }) => failure)),
    stop: () => workers.forEach((worker) => worker.stop()),
  };
}

function startPacker() {
  const worker = watchWorker<PackWorker>(
    new Worker(new URL('./pack.worker.ts', import.meta.url), { type: 'module' }),
  );
  const { port1, port2 } = new MessageChannel();
  void worker.api.serve(transfer(port1, [port1]));
  return { ...worker, port: port2 };
}
