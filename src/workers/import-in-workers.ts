import { proxy, transfer } from 'comlink';
import { ImportError } from '../analysis/import/import-error.ts';
import type { ImportResult } from '../analysis/import/import-files.ts';
import type {
  ImportOptions,
  ImportProgress,
  SourceFile,
  ImportPlan,
} from '../analysis/import/options.ts';
import type { ImportWorker } from './import.worker.ts';
import type { PackWorker } from './pack.worker.ts';
import { spareOf, watchWorker, type RunningWorker } from './watch-worker.ts';

/** Beyond this the one worker that reads and joins cannot keep up, and each costs a heap. */
const MOST_PACK_WORKERS = 4;

/** The workers of one import: one that reads and joins, and behind `ports` those that pack. */
interface ImportPool extends RunningWorker<ImportWorker> {
  ports: MessagePort[];
}

function startPool(): ImportPool {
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

/** Posting a file takes the page long enough that thousands at once would freeze it. */
const FILES_PER_MESSAGE = 25;

const pools = spareOf(startPool);

/** Starts the workers of the next import, so that a drop need not wait for them to load. */
export function warmImporter(): void {
  pools.warm();
}

/**
 * Does what `importFiles` does, on a pool of workers. They end with the import, however it ends,
 * which gives their memory back.
 *
 * @param files Their content must be Blobs, since a function cannot be posted to a worker.
 * @throws {ImportError} when no file can be read, or a limit is passed.
 */
export async function importInWorkers(
  files: readonly SourceFile[],
  { onProgress, signal, base, ...plan }: ImportPlan & Watch & Pick<ImportOptions, 'base'> = {},
): Promise<ImportResult> {
  const outcome = await inPool(files, { onProgress, signal }, async ({ api, ports }, report) =>
    api.run(
      { ...plan, base: base && { ...base, read: undefined } },
      transfer(ports, ports),
      report,
      base && proxy(base.read),
    ),
  );
  if ('problem' in outcome) throw new ImportError(outcome.problem);
  return outcome.result;
}

/** Does what `fingerprintFiles` does, away from the page. */
export const fingerprintInWorker = (files: readonly SourceFile[], watch: Watch) =>
  inPool(files, watch, ({ api }, report) => api.fingerprint(report));

export type Watch = Pick<ImportOptions, 'signal' | 'onProgress'>;

async function inPool<Result>(
  files: readonly SourceFile[],
  { onProgress, signal }: Watch,
  work: (pool: ImportPool, report: (progress: ImportProgress) => void) => Promise<Result>,
): Promise<Result> {
  signal?.throwIfAborted();
  const pool = pools.take();
  const ended = new AbortController();
  const aborted = new Promise<never>((_resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason as Error), {
      signal: ended.signal,
    });
  });
  const report = (progress: ImportProgress) => {
    if (!ended.signal.aborted) onProgress?.(progress);
  };
  const run = async () => {
    for (let start = 0; start < files.length; start += FILES_PER_MESSAGE) {
      await pool.api.add(files.slice(start, start + FILES_PER_MESSAGE));
    }
    return work(pool, proxy(report));
  };
  try {
    return await Promise.race([run(), pool.failure, aborted]);
  } finally {
    ended.abort();
    pool.stop();
  }
}
