import { expose } from 'comlink';
import { ImportError, type ImportProblem } from '../analysis/import/import-error.ts';
import { importFiles } from '../analysis/import/import-files.ts';
import type {
  ImportPlan,
  ImportProgress,
  ImportResult,
  SourceFile,
} from '../analysis/import/options.ts';
import { loadScanner } from '../feeds/scanner/instance.ts';
import { poolPacker } from './pool-packer.ts';

const PROGRESS_INTERVAL_MS = 250;

/** A problem travels as data, because an error loses its class and fields between threads. */
type Outcome = { result: ImportResult } | { problem: ImportProblem };

const files: SourceFile[] = [];

// A worker starts ahead of need, so this is ready by the time that files are dropped.
void loadScanner();

const api = {
  /** Takes some of the files of the one import that this worker will run. */
  add(more: readonly SourceFile[]): void {
    files.push(...more);
  },

  /** Reads and cuts the files, has the workers behind `ports` pack them, and joins the batches. */
  async run(
    plan: ImportPlan,
    ports: MessagePort[],
    report: (progress: ImportProgress) => void,
  ): Promise<Outcome> {
    try {
      const onProgress = throttled(report);
      const result = await importFiles(files.splice(0), { ...plan, onProgress }, poolPacker(ports));
      await untilCopied(Object.values(result.stored));
      return { result };
    } catch (error) {
      if (error instanceof ImportError) return { problem: error.problem };
      throw error;
    }
  },
};

/**
 * A browser copies a new Blob's bytes in the background, and a page that makes a Blob meanwhile
 * stands still. A read waits for the copy. If it fails, so will the page's, which reports it.
 */
function untilCopied(blobs: readonly Blob[]): Promise<unknown> {
  return Promise.allSettled(blobs.map((blob) => blob.slice(-1).arrayBuffer()));
}

/** Thousands of small files would otherwise have the page render thousands of times. */
function throttled(report: (progress: ImportProgress) => void) {
  let due = 0;
  return (progress: ImportProgress) => {
    if (performance.now() < due && progress.files < progress.totalFiles) return;
    due = performance.now() + PROGRESS_INTERVAL_MS;
    report(progress);
  };
}

export type ImportWorker = typeof api;

expose(api);
