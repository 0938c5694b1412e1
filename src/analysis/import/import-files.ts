import { recycleBuffer } from '../../feeds/formats/batch-builder.ts';
import {
  completeReport,
  FeedError,
  readFiles,
  type BatchSummary,
  type FileReport,
  type InputFile,
  type ReadEvent,
} from '../../feeds/index.ts';
import { outlineOf } from './outline.ts';
import { openRejected, openReporters, openTables, storeTables } from '../engine/stored/layout.ts';
import type { RejectedRecord } from '../engine/stored/stored-table.ts';
import type { Tables } from '../engine/table/tables.ts';
import { AlertJoiner } from './alert-joiner.ts';
import { ImportError, nothingReadable, type UnrecognisedFile } from './import-error.ts';
import { JamJoiner } from './jam-joiner.ts';
import { Ledger } from './ledger.ts';
import { inheritedSettings, withSettingsOfLikeFiles } from './like-files.ts';
import { asInputFile, type ImportOptions, type ImportResult, type SourceFile } from './options.ts';
import { createPackBatch, type PackBatch, type PackedBatch } from './pack-batch.ts';
import { SnapshotLog } from './snapshot-log.ts';
import type { FileResult, ImportSummary } from './summary.ts';

export const packInThisThread = (): Packer => ({ pack: createPackBatch(), capacity: 1 });

/**
 * Reads files into a stored table. Nothing that it is given is changed, `base` included.
 *
 * @throws {ImportError} when no file can be read, or a limit is passed.
 */
export async function importFiles(
  files: readonly SourceFile[],
  options: ImportOptions = {},
  packer: Packer = packInThisThread(),
): Promise<ImportResult> {
  const { tables, rejected, summary, unrecognised } = await buildTable(files, options, packer);
  const outlined = { ...summary, outline: await outlineOf(tables, options.zone) };
  return {
    stored: storeTables(tables, rejected),
    summary: outlined,
    ...(unrecognised && { unrecognised }),
  };
}

export interface BuiltTable {
  tables: Tables;
  rejected: RejectedRecord[];
  summary: ImportSummary;
  unrecognised?: UnrecognisedFile;
}

/**
 * Reads files into tables of alerts and jams, and accounts for every record.
 *
 * @throws {ImportError} when no file can be read, or a limit is passed.
 */
export async function buildTable(
  files: readonly SourceFile[],
  options: ImportOptions,
  packer: Packer,
): Promise<BuiltTable> {
  const { base, signal, settings = base?.summary.settings ?? {} } = options;
  const totals = {
    totalFiles: files.length,
    totalBytes: files.reduce((sum, { size }) => sum + size, 0),
  };
  const inputs = await withSettingsOfLikeFiles(
    files.map(asInputFile),
    [...(options.byColumns ?? []), ...(base ? inheritedSettings(base.summary) : [])],
    { signal, onProgress: () => options.onProgress?.({ bytes: 0, files: 0, ...totals }) },
  );
  const nextSizeOf = sizesByName(inputs);
  const held = base && (await openTables(base.stored));
  const reporters = held
    ? held.alerts.reporter
    : options.reporters && (await openReporters(options.reporters));
  const alerts = new AlertJoiner(held?.alerts, reporters);
  const jams = new JamJoiner(held?.jams ?? null, held?.snapshots ?? null);
  const log = new SnapshotLog(held, base?.summary.snapshots);
  const ledger = new Ledger(base?.summary, base && (await openRejected(base.stored)));
  let unrecognised: UnrecognisedFile | undefined;

  const events = readFiles(inputs, {
    settings,
    signal,
    known: ledger.files.flatMap(({ fingerprint }) => fingerprint ?? []),
    onProgress: (progress) => options.onProgress?.({ ...progress, ...totals }),
  });
  try {
    for await (const event of packInOrder(events, packer, () => ledger.rejectsWanted)) {
      signal?.throwIfAborted();
      if (event.kind === 'batch') {
        const { batch } = event;
        log.addBatch(batch);
        if (batch.isCopy) {
          alerts.appendCopy(batch);
        } else {
          jams.append(batch);
          ledger.addBatch(batch, alerts.append(batch));
        }
      } else {
        const { name, preview } = event.report;
        const { times, isSnapshot } = log.closeFile(event.report);
        alerts.closeFile(times);
        jams.closeFile(times, ledger.files.length);
        ledger.closeFile(event.report, nextSizeOf(name), isSnapshot);
        unrecognised ??= preview && { name, ...preview };
      }
    }
  } catch (error) {
    throw error instanceof FeedError
      ? new ImportError({ kind: 'limit', message: error.message })
      : error;
  }
  requireSomethingRead(ledger.files.slice(base?.summary.files.length), unrecognised);

  const { snapshots, offset, notices, summary: observed } = log.finish();
  const tables = {
    alerts: alerts.finish(snapshots, offset),
    jams: jams.finish(snapshots, offset, (file) => ledger.mergeJam(file)),
    snapshots,
  };
  const summary = ledger.summarise(tables, { settings, notices, snapshots: observed });
  return { tables, rejected: ledger.rejected, summary, unrecognised };
}

/** Many different snapshots share one name. They are read in the order in which they were given. */
function sizesByName(files: readonly InputFile[]): (name: string) => number | undefined {
  const sizes = new Map<string, number[]>(files.map(({ name }) => [name, []]));
  for (const { name, size } of files.toReversed()) sizes.get(name)!.push(size);
  return (name) => sizes.get(name)?.pop();
}

function requireSomethingRead(results: FileResult[], unrecognised?: UnrecognisedFile): void {
  const failed = results.flatMap(({ name, failure }) => (failure ? { name, ...failure } : []));
  const anyRead = results.some(
    (file) => file.read > 0 || file.jams !== undefined || !(file.failure ?? file.skipped),
  );
  const allSkipped = results.length > 0 && failed.length === 0;
  if (!anyRead && !allSkipped) throw nothingReadable(failed, unrecognised);
}

/** Runs the pipeline on batches: in this thread, or on a pool of workers. */
export interface Packer {
  pack: PackBatch;
  /** How many batches may be in flight. It bounds the memory, however fast files are read. */
  capacity: number;
}

type PackedEvent = { kind: 'batch'; batch: PackedBatch } | { kind: 'file'; report: FileReport };

/** Packs several batches at once, and yields them, and each file's full report, in reading order. */
async function* packInOrder(
  events: AsyncIterable<ReadEvent>,
  packer: Packer,
  rejectsWanted: () => number,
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
      const packing = packer.pack(event.batch, rejectsWanted());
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
