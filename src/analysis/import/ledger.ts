import type { RecordKind } from '../../feeds/fields/record-kinds.ts';
import { createNotice } from '../../feeds/notices.ts';
import type { FileReport } from '../../feeds/types.ts';
import { classify, fileKey, type Log } from '../dataset/file-list.ts';
import { emptySummary, type Summary } from '../dataset/summary.ts';
import type { BatchRejects } from './pack-batch.ts';
import type { Share } from './shares.ts';

/** What is known of a file once it has been read, apart from what became of the records that it gave. */
export interface ReadFile {
  report: Pick<
    FileReport,
    'name' | 'source' | 'fingerprint' | 'dialect' | 'notices' | 'failure' | 'skipped' | 'settings'
  >;
  size?: number;
  isSnapshot: boolean;
  /** The kinds of record that it has, kept or rejected. */
  kinds: Set<RecordKind>;
  /** How many of its snapshots may have been cut off. */
  atCap: number;
  rejects: Record<RecordKind, BatchRejects[]>;
}

/**
 * Accounts for a file's records of one day.
 *
 * @param isFirst The file's first day takes its notices and its rejected records.
 * @param isShared Whether other days list the file too.
 */
export function logOfFile(
  file: ReadFile,
  share: Share,
  { isFirst, isShared }: { isFirst: boolean; isShared: boolean },
): Log {
  const { report, size, isSnapshot, kinds, atCap, rejects } = file;
  const hasJams = kinds.has('jams');
  const { name, source, fingerprint, dialect, notices, failure, skipped, settings } = report;
  const alerts = countRecords(share.alerts, share.alertsKept, isFirst ? rejects.alerts : []);
  const jams = countRecords(share.jams, share.jamsKept, isFirst ? rejects.jams : []);
  const lists = {
    dialects: dialect ? [dialect] : [],
    ...(settings && { fileSettings: [settings] }),
  };
  const { kind, entry } = classify(
    {
      name,
      ...(source !== name && { source }),
      ...(size !== undefined && { size }),
      ...alerts.counts,
      ...(hasJams && { jams: jams.counts }),
      ...(fingerprint !== undefined && (!skipped || isSnapshot) && { fingerprint }),
      ...(dialect && { dialect: 0 }),
      ...(settings && { settings: 0 }),
      ...(notices.length > 0 && { notices: [...new Set(notices.map(({ code }) => code))] }),
      ...(failure && { failure }),
      ...(isSnapshot && { isSnapshot }),
      ...(skipped && { skipped }),
    },
    lists,
  );
  const summary: Summary = {
    ...emptySummary(),
    ...lists,
    records: { ...alerts.counts, typeCompleted: share.typeCompleted },
    rejectedByReason: alerts.rejectedByReason,
    ...(hasJams && {
      jams: { ...jams.counts, closures: 0, rejectedByReason: jams.rejectedByReason, filled: {} },
    }),
    notices: isFirst ? [...notices, ...(atCap > 0 ? [createNotice('feed-cap', atCap)] : [])] : [],
    fileKinds: [kind],
    ...(isShared && { sharedFiles: { [fileKey(entry)]: kind.key } }),
  };
  return { summary, files: [entry] };
}

function countRecords(joined: number, kept: number, rejects: BatchRejects[]) {
  const rejectedByReason = rejects.flatMap(({ countByReason }) =>
    Array.from(countByReason, ([reason, count]) => ({ reason, count })),
  );
  const rejected = rejectedByReason.reduce((sum, { count }) => sum + count, 0);
  return {
    counts: { read: joined + rejected, rejected, merged: joined - kept, kept },
    rejectedByReason,
  };
}
