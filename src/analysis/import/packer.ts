import { recycleBuffer } from '../../feeds/formats/batch-builder.ts';
import { completeReport } from '../../feeds/read-files.ts';
import type { BatchSummary, FileReport, ReadEvent } from '../../feeds/types.ts';
import { createPackBatch, type PackBatch, type PackedBatch } from './pack-batch.ts';

/** Runs the pipeline on batches: in this thread, or on a pool of workers. */
export interface Packer {
  pack: PackBatch;
  /** How many batches may be in flight. It bounds the memory, however fast files are read. */
  capacity: number;
}

export const packInThisThread = (): Packer => ({ pack: createPackBatch(), capacity: 1 });

type PackedEvent = { kind: 'batch'; batch: PackedBatch } | { kind: 'file'; report: FileReport };

/** Packs several batches at once, and yields them, and each file's full report, in reading order. */
export async function* packInOrder(
  events: AsyncIterable<ReadEvent>,
  packer: Packer,
  joiner: { number: number; rejectsWanted: () => number },
): AsyncGenerator<PackedEvent> {
  const queue: (Promise<PackedBatch> | FileReport)[] = [];
  const summaries: BatchSummary[] = [];
  let inFlight = 0;

  async function oldest(): Promise<PackedEvent> {
    const next = queue.shift()!;
    if (!(next instanceof Promise)) {
      return { kind: 'file', report: completeReport(next, summaries.splice(0)) };
    }
    const batch = await next;
    inFlight--;
    recycleBuffer(batch.buffer);
    summaries.push(batch.summary);
    return { kind: 'batch', batch };
  }

  for await (const event of events) {
    if (event.kind === 'batch') {
      const packing = packer.pack(event.batch, joiner.rejectsWanted(), joiner.number);
      // A failure is thrown when its turn comes. Until then it must not count as unhandled.
      packing.catch(() => undefined);
      queue.push(packing);
      inFlight++;
    } else {
      queue.push(event.report);
    }
    // Reports are bounded too: a run of skipped files has nothing else.
    while (inFlight >= packer.capacity || queue.length > 2 * packer.capacity) yield await oldest();
  }
  while (queue.length > 0) yield await oldest();
}
