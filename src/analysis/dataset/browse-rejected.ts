import { toCsv } from '../export/csv.ts';
import type { RejectedRecord } from '../engine/stored/stored-table.ts';

export interface RejectedQuery {
  offset: number;
  limit: number;
  /** One of the summary's `rejectedByReason`. By default, every reason. */
  reason?: string;
}

export interface RejectedPage {
  /** How many of the kept records match, on all pages. */
  total: number;
  records: RejectedRecord[];
}

export function pageOfRejected(
  records: readonly RejectedRecord[],
  { offset, limit, reason }: RejectedQuery,
): RejectedPage {
  const matching = records.filter((record) => reason === undefined || record.reason === reason);
  return { total: matching.length, records: matching.slice(offset, offset + limit) };
}

export function rejectedAsCsv(records: readonly RejectedRecord[]): Blob {
  return toCsv(
    ['file', 'position', 'reason', 'record'],
    records.map(({ file, position, reason, text }) => [file, position, reason, text]),
  );
}
