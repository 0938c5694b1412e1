import { proxy, transfer } from 'comlink';
import { ImportError } from '../analysis/import/import-error.ts';
import type {
  ImportOptions,
  ImportProgress,
  ImportResult,
  SourceFile,
} from '../analysis/import/options.ts';
import { startPool, type ImportPool } from './import-pool.ts';

let warmPool: ImportPool | null = null;

/** Starts the workers of the next import, so that a drop need not wait for them to load. */
export function warmImporter(): void {
  if (warmPool) return;
  const pool = (warmPool = startPool());
  pool.failure.catch(() => {
    // The import starts a pool of its own, and reports the fault if it is still there.
    if (warmPool === pool) warmPool = null;
    pool.stop();
  });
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
  { onProgress, signal, ...plan }: ImportOptions = {},
): Promise<ImportResult> {
  signal?.throwIfAborted();
  const { api, ports, failure, stop } = warmPool ?? startPool();
  warmPool = null;
  const ended = new AbortController();
  const aborted = new Promise<never>((_resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason as Error), {
      signal: ended.signal,
    });
  });
  const report = (progress: ImportProgress) => {
    if (!ended.signal.aborted) onProgress?.(progress);
  };
  try {
    const running = api.run(files, plan, transfer(ports, ports), proxy(report));
    const outcome = await Promise.race([running, failure, aborted]);
    if ('problem' in outcome) throw new ImportError(outcome.problem);
    return outcome.result;
  } finally {
    ended.abort();
    stop();
  }
}
