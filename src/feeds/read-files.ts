import { utf8 } from './bytes/bytes.ts';
import { fingerprinting, fingerprintOf, Fingerprints } from './bytes/fingerprint.ts';
import type { Source } from './bytes/source.ts';
import { toUtf8 } from './bytes/to-utf8.ts';
import { Input } from './containers/input.ts';
import { inReadingOrder, refuseBinary } from './signatures.ts';
import { unpack, type Content, type Leaf } from './containers/unpack.ts';
import { DateOrders } from './date-orders.ts';
import { asFeedError, overLimit } from './failures.ts';
import type { CutFile } from './formats/batch-builder.ts';
import { cutBatches } from './formats/cut-batches.ts';
import { isDashboardChart, loadFormat } from './formats/detect.ts';
import { readRawBatch } from './formats/format.ts';
import { LIMITS } from './limits.ts';
import { createNotice, mergeNotices, type NoticeCode } from './notices.ts';
import { unusedColumns } from './records/read-records.ts';
import { sortRecords } from './records/sort-records.ts';
import { SAMPLED_RECORDS, survey } from './records/survey.ts';
import type { Dialect, FormatName, ImportSettings } from './settings.ts';
import type {
  Batch,
  BatchSummary,
  FileReport,
  Header,
  InputFile,
  ReadEvent,
  ReadOptions,
} from './types.ts';
import { orderShownBy } from './values/date.ts';
import { timeInName } from './values/time.ts';

const FILES_OPENED_AHEAD = 4;

async function* readLeaf(
  leaf: Leaf,
  { name: source, settings: own }: InputFile,
  options: ReadOptions,
  drop: Drop,
): AsyncGenerator<ReadEvent> {
  const report: FileReport = {
    name: leaf.name,
    source,
    notices: [],
    skipped: false,
    sectionTimes: [],
    settings: own?.get(leaf.name),
  };
  const settings = report.settings ?? options.settings ?? {};
  let hasRecords = false;
  try {
    if ('error' in leaf) throw leaf.error;
    if ('skippedAs' in leaf) {
      skip(report, leaf.skippedAs);
      yield { kind: 'file', report };
      return;
    }
    report.convertedFrom = leaf.convertedFrom;
    for await (const batch of readFile(leaf, report, settings, drop)) {
      options.signal?.throwIfAborted();
      hasRecords = true;
      yield { kind: 'batch', batch };
    }
  } catch (thrown) {
    options.signal?.throwIfAborted();
    const error = asFeedError(thrown);
    report.failure = error.toFailure();
    report.preview ??= error.preview;
    // A file that gave nothing is not held, and fails again if it comes again.
    if (!hasRecords) report.fingerprint = undefined;
  }
  if (hasRecords && 'source' in leaf) {
    report.notices.push(...(leaf.notices?.() ?? []));
    if (leaf.large) report.fingerprint = await fingerprintOf(leaf.large.file);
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
  const { known = [], knownNames = [], mostFiles = LIMITS.files, onProgress, signal } = options;
  const ordered = inReadingOrder(files);
  let fileCount = 0;
  const addFiles = (count: number) => {
    fileCount += count;
    if (fileCount > mostFiles) throw overLimit('too-many-files');
  };
  addFiles(ordered.length);

  const opened: Input[] = [];
  const sizeOf = (some: readonly InputFile[]) => some.reduce((total, { size }) => total + size, 0);
  // System files count as done, so that progress ends at the totals of what was dropped.
  let done = { bytes: sizeOf(files) - sizeOf(ordered), files: files.length - ordered.length };
  let latest = done;
  const report = (progress = latest) => onProgress?.((latest = progress));
  const dateOrders = new DateOrders(ordered, options, () => report());
  const drop = {
    held: new Fingerprints(known),
    heldTimes: new Set(Array.from(knownNames, (name) => timeInName(name)?.millis)),
    dateOrders,
  };
  for (let index = 0; index < ordered.length; index++) {
    signal?.throwIfAborted();
    for (const file of ordered.slice(index + opened.length, index + FILES_OPENED_AHEAD + 1)) {
      opened[opened.push(new Input(file, signal)) - 1]!.prefetch();
    }
    const input = opened.shift()!;
    const before = done;
    input.onProgress = (bytes) => report({ ...before, bytes: before.bytes + bytes });
    for await (const leaf of unpack(input, addFiles)) {
      for await (const event of readLeaf(leaf, ordered[index]!, options, drop)) {
        yield event;
        // An archive that is held in memory reads no more of the file, yet the import goes on.
        report();
      }
    }
    input.onProgress = undefined;
    done = { bytes: done.bytes + input.size, files: done.files + 1 };
    report(done);
  }
}

/** What the files of one drop share. */
interface Drop {
  held: Fingerprints;
  /** The times in the names of the dataset's snapshots. */
  heldTimes: Set<number | undefined>;
  dateOrders: DateOrders;
}

const COUNTING_FILES = new Set<NoticeCode>([
  'waze-rule',
  'missing-field',
  'mapping-unused',
  'guessed-columns',
  'none-required',
  'no-type',
  'missing-jam-length',
  'collection-time',
  'accident-table',
  'unused-columns',
  'unused-jam-columns',
]);

const DATES_SOUGHT_IN_BYTES = 2048;

/** Whether the first date in numbers is one like 03/04/2026, which other files may have to settle. */
function mayHaveOpenDateOrder({ bytes, settings }: Batch): boolean {
  return !settings.dateOrder && orderShownBy(utf8(bytes, 0, DATES_SOUGHT_IN_BYTES)) === 'either';
}

/** Yields the batches of one unpacked file, and fills in its report. It throws what stops it. */
async function* readFile(
  { source, large }: Content,
  report: FileReport,
  settings: ImportSettings,
  { held, heldTimes, dateOrders }: Drop,
): AsyncGenerator<Batch> {
  refuseBinary(await source.head());
  if (isDashboardChart(report.name, await source.head())) {
    skip(report, 'charts-skipped');
    return;
  }
  // A dataset knows a large table by its bytes, or by all its columns if version 1.1 stored it.
  const heldAs = large
    ? ((await held.find(large.file)) ?? (await held.find(large.allColumns)))
    : await held.find(source);
  if (heldAs !== undefined) {
    skip(report, 'duplicate');
    const time = timeInName(report.name);
    if (!time || heldTimes.has(time.millis)) return;
    report.fingerprint = heldAs;
    yield* readCopy(source, report, settings);
    return;
  }

  const bytes = large
    ? source.chunks()
    : fingerprinting(source, (fingerprint) => (report.fingerprint = fingerprint));
  const text = toUtf8(bytes, settings, (notice) => report.notices.push(notice));
  const batches = cutBatches(text, settings, (file, format) => {
    if (format === 'csv' && file.sectionTimes.length > 1) report.convertedFrom ??= 'csv';
    noteTimes(report, file, format);
    if (file.irregularities > 0)
      report.notices.push(createNotice('irregularities-skipped', file.irregularities));
    if (file.otherLists > 0) report.notices.push(createNotice('lists-skipped', file.otherLists));
    if (file.copies > 0) report.notices.push(createNotice('copies-skipped', file.copies));
  });
  /** What is settled of the table being read. A file may have several, one after another. */
  let table: { header?: Header; dialect?: Dialect; isSurveyed?: boolean } = {};
  for await (const { batch, last } of batches) {
    if (batch.header !== table.header) table = { header: batch.header };
    // The batches of a long file must agree, so its dialect is settled here, once.
    if (!table.isSurveyed && !batch.isJams && (!last || mayHaveOpenDateOrder(batch))) {
      // Twice the records that are judged are parsed, as some may be blank or broken.
      const opening = { ...batch, ends: batch.ends.subarray(0, 2 * SAMPLED_RECORDS) };
      const raw = sortRecords(opening, readRawBatch(opening, await loadFormat(batch.format)));
      const { dialect, notices, preview } = survey(opening, raw);
      report.notices.push(...notices);
      report.preview ??= preview;
      if (dialect ?? raw.jams.length > 0) large?.leaveOut(unusedColumns(opening, raw, dialect));
      table.dialect = dialect?.dateOrderGuessed
        ? await dateOrders.settle(source, dialect, settings)
        : dialect;
      table.isSurveyed = dialect !== undefined || raw.jams.length > 0;
      report.dialect ??= table.dialect;
    }
    yield { ...batch, dialect: table.dialect };
  }
}

function skip(report: FileReport, reason: NoticeCode): void {
  report.skipped = true;
  report.notices.push(createNotice(reason));
}

function noteTimes(report: FileReport, file: CutFile, format: FormatName): void {
  report.sectionTimes = file.sectionTimes;
  if (format !== 'csv' && !report.convertedFrom) report.nameTime = timeInName(report.name);
}

/** A quiet town's snapshots are often identical, and each still shows that the feed was watched. */
async function* readCopy(source: Source, report: FileReport, settings: ImportSettings) {
  const text = toUtf8(source.chunks(), settings);
  try {
    for await (const { batch } of cutBatches(text, settings, (...found) =>
      noteTimes(report, ...found),
    )) {
      if (batch.header) return;
      yield { ...batch, isCopy: true };
    }
  } catch {
    report.nameTime = undefined;
  }
}

/** Completes a file's report with what decoding its batches found. */
export function completeReport(report: FileReport, batches: readonly BatchSummary[]): FileReport {
  if (report.skipped) return report;
  const parts = [report, ...batches];
  const refused = batches.find((batch) => batch.failure);
  const { failure } = refused ?? report;
  const preview = parts.find((part) => part.preview)?.preview;
  const ofAlerts = parts.find((part) => part.dialect)?.dialect;
  const ofJams = parts.find((part) => part.jamDialect)?.jamDialect;
  const dialect =
    ofAlerts && ofJams
      ? { ...ofAlerts, columns: [...new Set([...ofAlerts.columns, ...ofJams.columns])] }
      : (ofAlerts ?? ofJams);
  const isSnapshot = report.sectionTimes.some((time) => time !== undefined);
  const found = parts
    .flatMap((part) => part.notices)
    .filter(({ code }) => code !== 'collection-time' || !isSnapshot);
  // Where jams come first, each batch is surveyed on its own and says the same of the file.
  const notices = mergeNotices(found).map((notice) =>
    COUNTING_FILES.has(notice.code) ? createNotice(notice.code, 1, notice.details) : notice,
  );
  const holdsOtherThings = notices.some(({ code }) => code === 'lists-skipped');
  if (!dialect && !failure && !holdsOtherThings) notices.push(createNotice('no-alerts'));
  const fingerprint = refused ? undefined : report.fingerprint;
  const { convertedFrom } = report;
  const shown = dialect && convertedFrom ? { ...dialect, convertedFrom } : dialect;
  return { ...report, fingerprint, dialect: shown, notices, failure, preview };
}
