import { mergeNotices } from './notices.ts';
import type { BatchSummary, FileReport } from './types.ts';

/** Completes a file's report with what decoding its batches found. */
export function completeReport(report: FileReport, batches: readonly BatchSummary[]): FileReport {
  const parts = [report, ...batches];
  const failed = parts.find((part) => part.failure);
  const refused = batches.some((batch) => batch.failure);
  return {
    ...report,
    fingerprint: refused ? undefined : report.fingerprint,
    dialect: parts.find((part) => part.dialect)?.dialect,
    notices: mergeNotices(parts.flatMap((part) => part.notices)),
    failure: failed?.failure,
    preview: failed?.preview,
  };
}
