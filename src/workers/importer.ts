import { proxy, transfer } from 'comlink';
import { ImportError } from '../analysis/import/import-error.ts';
import type {
  ImportOptions,
  ImportProgress,
  ImportResult,
  SourceFile,
} from '../analysis/import/options.ts';
import { startPool } from './import-pool.ts';
import { spareOf } from './spare.ts';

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
  { onProgress, signal, ...plan }: ImportOptions = {},
): Promise<ImportResult> {
  signal?.throwIfAborted();
  const { api, ports, failure, stop } = pools.take();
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
      await api.add(files.slice(start, start + FILES_PER_MESSAGE));
    }
    return api.run(plan, transfer(ports, ports), proxy(report));
  };
  try {
    const outcome = await Promise.race([run(), failure, aborted]);
    if ('problem' in outcome) throw new ImportError(outcome.problem);
    return outcome.result;
  } finally {
    ended.abort();
    stop();
  }
}
