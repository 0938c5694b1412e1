import { createNotice, mergeNotices } from './notices.ts';
import type { BatchSummary, FileReport } from './types.ts';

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
