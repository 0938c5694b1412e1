import { expose } from 'comlink';
import { ImportError, type ImportProblem } from '../analysis/import/import-error.ts';
import { importFiles } from '../analysis/import/import-files.ts';
import type {
  ImportPlan,
  ImportProgress,
  ImportResult,
  SourceFile,
} from '../analysis/import/options.ts';
import { poolPacker } from './pool-packer.ts';

const PROGRESS_INTERVAL_MS = 250;

/** A problem travels as data, because an error loses its class and fields between threads. */
type Outcome = { result: ImportResult } | { problem: ImportProblem };

const files: SourceFile[] = [];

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
      return {
        result: await importFiles(files.splice(0), { ...plan, onProgress }, poolPacker(ports)),
      };
    } catch (error) {
      if (error instanceof ImportError) return { problem: error.problem };
      throw error;
    }
  },
};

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
