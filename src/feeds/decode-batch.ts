import type { Alert } from './alert.ts';
import { FeedError } from './failures.ts';
import { recordText } from './formats/batch-builder.ts';
import { loadFormat } from './formats/detect.ts';
import { Broken, type Parsed } from './formats/format.ts';
import { AlertReader } from './records/alert-reader.ts';
import { namingOf } from './records/field-names.ts';
import { Findings } from './records/findings.ts';
import { isEmptySnapshot, Picker } from './records/picker.ts';
import { survey } from './records/survey.ts';
import type { Dialect } from './settings.ts';
import type { Batch, BatchSummary, BrokenRecord, DecodedBatch } from './types.ts';

/** The batch's dialect. A batch that is a whole file has it settled here, and may be refused. */
function settle(batch: Batch, records: Parsed[]): BatchSummary {
  if (batch.dialect) return { dialect: batch.dialect, notices: [] };
  try {
    return survey(batch, records);
  } catch (error) {
    if (!(error instanceof FeedError)) throw error;
    return { notices: [], failure: error.toFailure(), preview: error.preview };
  }
}

function readRecords(batch: Batch, records: Parsed[], dialect: Dialect, findings: Findings) {
  const picker = new Picker(batch.header?.columns, namingOf(dialect, batch.settings.mapping));
  const reader = new AlertReader(picker, dialect, batch.settings, findings);
  const alerts: Alert[] = [];
  const broken: BrokenRecord[] = [];
  /** For each alert, the index of its record. */
  const origins = new Uint32Array(records.length);
  records.forEach((record, index) => {
    if (record === undefined) return;
    if (record instanceof Broken) {
      const text = recordText(batch, index).trim();
      broken.push({ position: batch.position + index, reason: record.reason, text });
      findings.add('broken-records');
      return;
    }
    picker.pick(record);
    if (isEmptySnapshot(picker.values)) return;
    if (reader.isJam()) findings.add('jams-skipped');
    else origins[alerts.push(reader.read()) - 1] = index;
  });
  return { alerts, broken, origins };
}

/** The second stage of reading: a batch to its alerts. Batches can be decoded in any order. */
export async function decodeBatch(batch: Batch): Promise<DecodedBatch> {
  const records = (await loadFormat(batch.format)).parse(batch);
  const summary = settle(batch, records);
  const findings = new Findings();
  const { alerts, broken, origins } = summary.dialect
    ? readRecords(batch, records, summary.dialect, findings)
    : { alerts: [], broken: [], origins: [] };
  return {
    alerts,
    broken,
    summary: { ...summary, notices: [...summary.notices, ...findings.toNotices()] },
    positionOf: (index) => batch.position + origins[index]!,
    textOf: (index) => recordText(batch, origins[index]!).trim(),
  };
}
