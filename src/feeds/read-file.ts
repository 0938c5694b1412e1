import { fingerprinting, type Fingerprints } from './bytes/fingerprint.ts';
import type { Source } from './bytes/source.ts';
import { toUtf8 } from './bytes/to-utf8.ts';
import { refuseBinary } from './containers/signatures.ts';
import { FeedError } from './failures.ts';
import { cutBatches } from './formats/cut-batches.ts';
import { loadFormat } from './formats/detect.ts';
import { createNotice } from './notices.ts';
import { surveyDateOrder } from './records/date-order.ts';
import { namingOf } from './records/field-names.ts';
import { SAMPLED_RECORDS } from './records/sample.ts';
import { survey } from './records/survey.ts';
import type { Dialect, ImportSettings } from './settings.ts';
import type { Batch, FileReport } from './types.ts';

async function parse(batch: Batch, count = batch.ends.length) {
  const format = await loadFormat(batch.format);
  return format.parse({ ...batch, ends: batch.ends.subarray(0, count) });
}

/** Reads ahead for a date that settles the order of day and month, which may be the very last. */
async function settleDateOrder(source: Source, dialect: Dialect, settings: ImportSettings) {
  const naming = namingOf(dialect, settings.mapping);
  const text = toUtf8(source.chunks(), () => undefined);
  try {
    for await (const { batch } of cutBatches(text, settings)) {
      const { dateOrder, dateOrderGuessed } = surveyDateOrder(batch, await parse(batch), naming);
      if (dateOrder && !dateOrderGuessed) return { ...dialect, dateOrder, dateOrderGuessed };
    }
  } catch (error) {
    // The reading proper will meet the same fault, and report it after the records before it.
    if (!(error instanceof FeedError)) throw error;
  }
  return dialect;
}

/** Yields the batches of one unpacked file, and fills in its report. It throws what stops it. */
export async function* readFile(
  source: Source,
  report: FileReport,
  settings: ImportSettings,
  held: Fingerprints,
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
    if (!report.dialect && !last) {
      // Twice the records that are judged are parsed, as some may be blank or broken.
      const { dialect, notices, preview } = survey(batch, await parse(batch, 2 * SAMPLED_RECORDS));
      report.notices.push(...notices);
      report.preview = preview;
      report.dialect = dialect?.dateOrderGuessed
        ? await settleDateOrder(source, dialect, settings)
        : dialect;
    }
    yield { ...batch, dialect: report.dialect };
  }
}
