import { utf8 } from './bytes/bytes.ts';
import { fingerprinting, type Fingerprints } from './bytes/fingerprint.ts';
import type { Source } from './bytes/source.ts';
import { toUtf8 } from './bytes/to-utf8.ts';
import { refuseBinary } from './containers/signatures.ts';
import type { DateOrders } from './date-orders.ts';
import { cutBatches } from './formats/cut-batches.ts';
import { loadFormat } from './formats/detect.ts';
import { readRawBatch } from './formats/raw-batch.ts';
import { createNotice, mergeNotices } from './notices.ts';
import { SAMPLED_RECORDS } from './records/sample.ts';
import { survey } from './records/survey.ts';
import type { ImportSettings } from './settings.ts';
import type { Batch, BatchSummary, FileReport } from './types.ts';
import { orderShownBy } from './values/date.ts';

/** What the files of one drop share. */
export interface Drop {
  held: Fingerprints;
  dateOrders: DateOrders;
}

const DATES_SOUGHT_IN_BYTES = 2048;

/** Whether the first date in numbers is one like 03/04/2026, which other files may have to settle. */
function mayHaveOpenDateOrder({ bytes, settings }: Batch): boolean {
  return !settings.dateOrder && orderShownBy(utf8(bytes, 0, DATES_SOUGHT_IN_BYTES)) === 'either';
}

/** Yields the batches of one unpacked file, and fills in its report. It throws what stops it. */
export async function* readFile(
  source: Source,
  report: FileReport,
  settings: ImportSettings,
  { held, dateOrders }: Drop,
): AsyncGenerator<Batch> {
  refuseBinary(await source.head());
  if (await held.holds(source)) {
    report.skipped = true;
    report.notices.push(createNotice('duplicate'));
    return;
  }

  const bytes = fingerprinting(source, (fingerprint) => (report.fingerprint = fingerprint));
  const text = toUtf8(bytes, (notice) => report.notices.push(notice));
  for await (const { batch, last } of cutBatches(text, settings)) {
    // The batches of a long file must agree, so its dialect is settled here, once.
    if (!report.dialect && (!last || mayHaveOpenDateOrder(batch))) {
      // Twice the records that are judged are parsed, as some may be blank or broken.
      const opening = { ...batch, ends: batch.ends.subarray(0, 2 * SAMPLED_RECORDS) };
      const raw = readRawBatch(opening, await loadFormat(batch.format));
      const { dialect, notices, preview } = survey(opening, raw);
      report.notices.push(...notices);
      report.preview = preview;
      report.dialect = dialect?.dateOrderGuessed
        ? await dateOrders.settle(source, dialect)
        : dialect;
    }
    yield { ...batch, dialect: report.dialect };
  }
}

/** Completes a file's report with what decoding its batches found. */
export function completeReport(report: FileReport, batches: readonly BatchSummary[]): FileReport {
  const parts = [report, ...batches];
  const refused = batches.find((batch) => batch.failure);
  const { failure } = refused ?? report;
  const preview = parts.find((part) => part.preview)?.preview;
  const dialect = parts.find((part) => part.dialect)?.dialect;
  const notices = mergeNotices(parts.flatMap((part) => part.notices));
  if (!dialect && !failure && !report.skipped) notices.push(createNotice('no-alerts'));
  const fingerprint = refused ? undefined : report.fingerprint;
  return { ...report, fingerprint, dialect, notices, failure, preview };
}
