import { createNotice, type Notice } from '../../feeds/notices.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { DAY, HOUR, MINUTE } from '../engine/time/calendar.ts';
import { snapshotTable } from '../engine/time/snapshot-times.ts';
import type { SnapshotSummary, Summary } from './summary.ts';

const SPARSE_SECONDS = 15 * 60;

/** Adds what follows from the intervals between all of a dataset's snapshots. */
export function describeSnapshots(
  { sources, offset }: NonNullable<Summary['snapshots']>,
  snapshots: Snapshots,
): SnapshotSummary {
  const { millis, isLocal, areAllFiles } = snapshots;
  const { observed } = snapshotTable(snapshots);
  return {
    isLocal,
    areAllFiles,
    count: millis.length,
    first: millis[0]!,
    last: millis.at(-1)!,
    usualSeconds: observed && observed.usual / 1000,
    observedHours: observed && observed.total / HOUR,
    gaps: observed?.gaps ?? [],
    sources,
    offset,
  };
}

export function noticesOfInterval(usualSeconds: number | null | undefined): Notice[] {
  if (!usualSeconds || usualSeconds <= SPARSE_SECONDS) return [];
  const millis = usualSeconds * 1000;
  const [unit, name] =
    millis >= 2 * DAY ? [DAY, 'days'] : millis >= 2 * HOUR ? [HOUR, 'hours'] : [MINUTE, 'minutes'];
  return [
    createNotice('sparse-snapshots', 1, [
      `${Math.round(millis / unit).toLocaleString('en')} ${name}`,
    ]),
  ];
}
