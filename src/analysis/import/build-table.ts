import { ALERT_FIELDS, type AlertFields } from '../../feeds/fields/alert-fields.ts';
import { FeedError, LIMITS, overLimit, readFiles, type InputFile } from '../../feeds/index.ts';
import { openRejected, openReporters, openTable } from '../stored/open-table.ts';
import type { RejectedRecord } from '../stored/stored-table.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { TableJoiner } from '../table/table-joiner.ts';
import { countFilled } from '../table/table.ts';
import { ImportError, nothingReadable, type UnrecognisedFile } from './import-error.ts';
import { Ledger, type JoinedCounts } from './ledger.ts';
import type { ImportOptions, ImportPlan, SourceFile } from './options.ts';
import type { PackedBatch } from './pack-batch.ts';
import { packInOrder, type Packer } from './pack-in-order.ts';
import type { FileResult, ImportSummary } from './summary.ts';

export interface BuiltTable {
  table: AlertTable;
  rejected: RejectedRecord[];
  summary: ImportSummary;
  unrecognised?: UnrecognisedFile;
}

/**
 * Reads files into one table, and accounts for every record.
 *
 * @throws {ImportError} when no file can be read, or a limit is passed.
 */
export async function buildTable(
  files: readonly SourceFile[],
  options: ImportOptions,
  packer: Packer,
): Promise<BuiltTable> {
  const { base, signal, settings = base?.summary.settings ?? {} } = options;
  const inputs = files.map(asInputFile);
  const nextSizeOf = sizesByName(inputs);
  const totals = {
    totalFiles: inputs.length,
    totalBytes: inputs.reduce((sum, { size }) => sum + size, 0),
  };
  const joiner = await startJoiner(options);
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
        ledger.addBatch(joinBatch(joiner, event.batch), event.batch.rejects);
      } else {
        const { name, preview } = event.report;
        ledger.closeFile(event.report, nextSizeOf(name));
        unrecognised ??= preview && { name, ...preview };
      }
    }
  } catch (error) {
    throw error instanceof FeedError
      ? new ImportError({ kind: 'limit', message: error.message })
      : error;
  }
  requireSomethingRead(ledger.files.slice(base?.summary.files.length), unrecognised);

  const table = joiner.finish();
  const summary = ledger.summarise({ settings, filled: countFilled(ALERT_FIELDS, table) });
  return { table, rejected: ledger.rejected, summary, unrecognised };
}

function asInputFile(file: SourceFile): InputFile {
  return 'content' in file ? file : { name: file.name, size: file.size, content: file };
}

/** Many different snapshots share one name. They are read in the order in which they were given. */
function sizesByName(files: readonly InputFile[]): (name: string) => number | undefined {
  const sizes = new Map<string, number[]>(files.map(({ name }) => [name, []]));
  for (const { name, size } of files.toReversed()) sizes.get(name)!.push(size);
  return (name) => sizes.get(name)?.pop();
}

async function startJoiner({ base, reporters }: ImportPlan): Promise<TableJoiner<AlertFields>> {
  const joiner = new TableJoiner(ALERT_FIELDS);
  const table = base && (await openTable(base.stored));
  const names = table ? table.reporter : reporters && (await openReporters(reporters));
  if (names) joiner.reserveCodes('reporter', names);
  if (table) joiner.append(table);
  return joiner;
}

/** Adds a batch to the table, and says what became of its alerts. */
function joinBatch(
  joiner: TableJoiner<AlertFields>,
  { table, packer, typeCompleted }: PackedBatch,
): JoinedCounts {
  const before = joiner.length;
  const rows = joiner.append(table, packer);
  if (joiner.length > LIMITS.alerts) throw overLimit('too-many-alerts');
  const kept = joiner.length - before;
  return {
    kept,
    merged: table.length - kept,
    typeCompleted: countFirstSightings(typeCompleted, rows, before),
  };
}

/** New rows are handed out in order, so a record is a first sighting when it takes the next one. */
function countFirstSightings(among: number[], rows: Uint32Array, nextRow: number): number {
  let count = 0;
  for (let index = 0, place = 0; place < among.length; index++) {
    const isFirst = rows[index] === nextRow;
    if (isFirst) nextRow++;
    if (index !== among[place]) continue;
    place++;
    if (isFirst) count++;
  }
  return count;
}

function requireSomethingRead(results: FileResult[], unrecognised?: UnrecognisedFile): void {
  const failed = results.flatMap(({ name, failure }) => (failure ? { name, ...failure } : []));
  const anyRead = results.some((file) => file.read > 0 || !(file.failure ?? file.skipped));
  const allSkipped = results.length > 0 && failed.length === 0;
  if (!anyRead && !allSkipped) throw nothingReadable(failed, unrecognised);
}
