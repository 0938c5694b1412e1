import { expose, transfer, wrap } from 'comlink';
import type { Base } from '../analysis/dataset/addition.ts';
import { fingerprintFiles } from '../analysis/import/fingerprints.ts';
import { ImportError, type ImportProblem } from '../analysis/import/import-error.ts';
import { importFiles, type ImportResult } from '../analysis/import/import-files.ts';
import type { ImportPlan, ImportProgress, SourceFile } from '../analysis/import/options.ts';
import { loadReaders, type PackBatch } from '../analysis/import/pack-batch.ts';
import type { Packer } from '../analysis/import/packer.ts';
import { loadZoneMap } from '../analysis/profile/profile.ts';

const PROGRESS_INTERVAL_MS = 250;

/** A problem travels as data, because an error loses its class and fields between threads. */
type Outcome = { result: ImportResult } | { problem: ImportProblem };

const files: SourceFile[] = [];

// A worker starts ahead of need, so these are ready when files are dropped, even with the host down.
void Promise.allSettled([loadReaders(), loadZoneMap()]);

const api = {
  /** Takes some of the files of the one import that this worker will run. */
  add(more: readonly SourceFile[]): void {
    files.push(...more);
  },

  fingerprint: (report: (progress: ImportProgress) => void) =>
    fingerprintFiles(files.splice(0), { onProgress: throttled(report) }),

  /** Reads and cuts the files, has the workers behind `ports` pack them, and joins the batches. */
  async run(
    { base: facts, ...plan }: ImportPlan & { base?: Omit<Base, 'read'> & { read: undefined } },
    ports: MessagePort[],
    report: (progress: ImportProgress) => void,
    read?: Base['read'],
  ): Promise<Outcome> {
    try {
      const onProgress = throttled(report);
      const base: Base | undefined = facts &&
        read && { ...facts, read: (id, part) => read(id, part) };
      const result = await importFiles(
        files.splice(0),
        { ...plan, base, onProgress },
        poolPacker(ports),
      );
      await untilCopied(
        (result.addition ?? result.data).segments.flatMap(({ parts }) => Object.values(parts)),
      );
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

/** One at work and enough waiting, so that a worker is not left idle behind a slower one. */
const BATCHES_PER_WORKER = 6;

/** Hands each batch to the least busy of the pack workers behind these ports. */
function poolPacker(ports: readonly MessagePort[]): Packer {
  const lanes = ports.map((port) => ({ pack: wrap<PackBatch>(port), load: 0 }));
  return {
    capacity: lanes.length * BATCHES_PER_WORKER,
    async pack(batch, ...rest) {
      const lane = lanes.reduce((best, other) => (other.load < best.load ? other : best));
      lane.load++;
      try {
        return await lane.pack(transfer(batch, [batch.bytes.buffer]), ...rest);
      } finally {
        lane.load--;
      }
    },
  };
}
