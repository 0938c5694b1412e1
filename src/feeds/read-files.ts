import { Fingerprints } from './bytes/fingerprint.ts';
import { Input } from './containers/input.ts';
import { inReadingOrder } from './containers/signatures.ts';
import { unpack, type Leaf } from './containers/unpack.ts';
import { DateOrders } from './date-orders.ts';
import { FeedError, overLimit } from './failures.ts';
import { LIMITS } from './limits.ts';
import { readFile, type Drop } from './read-file.ts';
import type { FileReport, InputFile, ReadEvent, ReadOptions } from './types.ts';

const FILES_OPENED_AHEAD = 4;

async function* readLeaf(
  leaf: Leaf,
  source: string,
  options: ReadOptions,
  drop: Drop,
): AsyncGenerator<ReadEvent> {
  const report: FileReport = {
    name: leaf.name,
    source,
    notices: [],
    skipped: false,
    sectionTimes: [],
  };
  let hasRecords = false;
  try {
    if ('error' in leaf) throw leaf.error;
    for await (const batch of readFile(leaf.source, report, options.settings ?? {}, drop)) {
      options.signal?.throwIfAborted();
      hasRecords = true;
      yield { kind: 'batch', batch };
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    if (!(error instanceof FeedError)) throw error;
    report.failure = error.toFailure();
    report.preview ??= error.preview;
    // A file that gave nothing is not held, and fails again if it comes again.
    if (!hasRecords) report.fingerprint = undefined;
  }
  if (report.fingerprint !== undefined) drop.held.add(report.fingerprint);
  yield { kind: 'file', report };
}

/**
 * The first stage of reading: streams files in name order, and cuts them into batches of whole
 * records. A file that cannot be read says so in its report, and does not stop the others.
 *
 * @throws a `FeedError` when there are too many files, and the reason of an aborted signal.
 */
export async function* readFiles(
  files: readonly InputFile[],
  options: ReadOptions = {},
): AsyncGenerator<ReadEvent> {
  const { known = [], onProgress, signal } = options;
  const ordered = inReadingOrder(files);
  let fileCount = 0;
  const addFiles = (count: number) => {
    fileCount += count;
    if (fileCount > LIMITS.files) throw overLimit('too-many-files');
  };
  addFiles(ordered.length);

  const drop = { held: new Fingerprints(known), dateOrders: new DateOrders(ordered, options) };
  const opened: Input[] = [];
  const sizeOf = (some: readonly InputFile[]) => some.reduce((total, { size }) => total + size, 0);
  // System files count as done, so that progress ends at the totals of what was dropped.
  let done = { bytes: sizeOf(files) - sizeOf(ordered), files: files.length - ordered.length };
  for (let index = 0; index < ordered.length; index++) {
    signal?.throwIfAborted();
    for (const file of ordered.slice(index + opened.length, index + FILES_OPENED_AHEAD + 1)) {
      opened[opened.push(new Input(file, signal)) - 1]!.prefetch();
    }
    const input = opened.shift()!;
    const before = done;
    input.onProgress = (bytes) => onProgress?.({ ...before, bytes: before.bytes + bytes });
    for await (const leaf of unpack(input, addFiles))
      yield* readLeaf(leaf, input.name, options, drop);
    input.onProgress = undefined;
    done = { bytes: done.bytes + input.size, files: done.files + 1 };
    onProgress?.(done);
  }
}
