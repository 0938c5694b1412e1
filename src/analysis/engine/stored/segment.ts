import type { Tables } from '../table/tables.ts';
import { DAY, isoDay } from '../time/calendar.ts';
import {
  openColumns,
  readAlerts,
  readRejected,
  readSnapshots,
  writeColumns,
  type ColumnsPart,
} from './columns-part.ts';
import { idKeys } from './id-keys.ts';
import { jamsInMemory, openJams, writeJams, type StoredJams } from './jams-part.ts';
import { columnIn, readColumns, sectionsOf } from './sections.ts';
import { REJECTS_KEPT, type RejectedRecord } from './stored-table.ts';
import { readWholeJams } from './whole-table.ts';

export const SEGMENT_PARTS = ['columns', 'jams', 'files', 'rejected'] as const;
export type SegmentPart = (typeof SEGMENT_PARTS)[number];

/** A segment with no jams has no part for them. */
export type SegmentParts<Kept = Blob> = Record<Exclude<SegmentPart, 'jams'>, Kept> & {
  jams?: Kept;
};

/** A part of a dataset that never changes. Adding to a day replaces that day's segment. */
export interface SegmentInfo {
  id: string;
  /** The UTC day of its snapshots, as in `2026-03-02`, or `null` for the files that are not snapshots. */
  day: string | null;
  /** It is a whole table of version 1 or 2, and so the dataset's only segment. */
  isWhole?: boolean;
  /** How many rows it has. An alert that was seen on two days has a row in each. */
  alerts: number;
  jams: number;
}

/** A dataset, wherever its bytes are. */
export interface Source<Info extends SegmentInfo = SegmentInfo> {
  /** In order: the one without a day comes first. */
  segments: readonly Info[];
  /** The reporters' names, or `null` where they are withheld, and with them the `rejected` parts. */
  reporters: Blob | null;
  /** A segment's `summary` comes as JSON, and is withheld along with the names. */
  read: (segmentId: string, part: SegmentPart | 'summary') => Promise<Blob>;
}

export const inOrder = <Info extends Pick<SegmentInfo, 'day'>>(segments: readonly Info[]) =>
  segments.toSorted(
    (a, b) => Number((a.day ?? '') > (b.day ?? '')) - Number((a.day ?? '') < (b.day ?? '')),
  );

export interface SegmentRecords {
  tables: Tables;
  rejected: readonly RejectedRecord[];
  /** Whether a file that was read whole, and is no snapshot, gave it records. */
  hasOtherFiles: boolean;
}

export function storeSegment({
  tables,
  rejected,
  hasOtherFiles,
}: SegmentRecords): Omit<SegmentParts, 'files'> {
  const { alerts, jams, snapshots } = tables;
  // Days are joined by these whenever a dataset is opened, which spares reading the ids themselves.
  const keys = snapshots && alerts.id && sectionsOf('keys', { pairs: idKeys(alerts.id) });
  return {
    ...writeColumns(
      { alerts, snapshots, rejected, jamCount: jams?.length, hasOtherFiles },
      keys ?? [],
    ),
    ...(jams && { jams: writeJams(jams, snapshots?.millis ?? new Float64Array()) }),
  };
}

/** For each row, two numbers that stand for its id, or `null` where no row has one. */
export async function readKeys(part: ColumnsPart): Promise<Uint32Array | null> {
  const stored = columnIn<{ pairs: Uint32Array }>(await readColumns(part, ['keys']), 'keys');
  const ids = stored ? null : (await readAlerts(part, null, ['id'])).id;
  return stored?.pairs ?? (ids && idKeys(ids));
}

export async function openSegmentJams(
  { read }: Source,
  { id, isWhole }: SegmentInfo,
): Promise<StoredJams> {
  if (!isWhole) return openJams(await read(id, 'jams'));
  const part = await openColumns(await read(id, 'columns'));
  const [jams, snapshots] = await Promise.all([readWholeJams(part), readSnapshots(part)]);
  return jamsInMemory(jams!, snapshots?.millis ?? new Float64Array());
}

/** The rejected records that a dataset kept, the first that it has up to the limit. */
export async function openRejected(
  source: Source,
  segments = source.segments,
): Promise<RejectedRecord[]> {
  const records: RejectedRecord[] = [];
  for (const { id } of segments) {
    if (records.length >= REJECTS_KEPT) break;
    const part = await openColumns(await source.read(id, 'columns'));
    if (part.meta.rejected === 0) continue;
    const texts = source.reporters && (await source.read(id, 'rejected'));
    for (const record of await readRejected(part, texts)) records.push(record);
  }
  return records.slice(0, REJECTS_KEPT);
}

/** Reading is mostly waiting, so a few are under way while one is being used. */
const READ_AHEAD = 4;

export async function* inTurn<Item, Loaded>(
  items: readonly Item[],
  load: (item: Item, index: number) => Promise<Loaded>,
): AsyncGenerator<Loaded> {
  const loading: Promise<Loaded>[] = [];
  for (let next = 0; next < items.length || loading.length > 0;) {
    for (; next < items.length && loading.length < READ_AHEAD; next++) {
      // A failure is thrown when its turn comes. Until then it must not count as unhandled.
      loading[loading.push(load(items[next]!, next)) - 1]!.catch(() => undefined);
    }
    yield await loading.shift()!;
  }
}

const RECENT_DAYS = 31;
/** Below this, all of a dataset opens in about a second. */
const LONG_DATASET = { days: 2 * RECENT_DAYS, alerts: 1_000_000, jams: 30_000_000 };

/** A long dataset opens on its last days. This is the first of them, or `undefined` for a short one. */
export function firstRecentDay(
  segments: readonly SegmentInfo[],
  lastDay?: string,
): string | undefined {
  const days = segments.filter(({ day }) => day !== null);
  const isOver = (kind: 'alerts' | 'jams') =>
    days.reduce((sum, segment) => sum + segment[kind], 0) > LONG_DATASET[kind];
  if (days.length <= LONG_DATASET.days || !(isOver('alerts') || isOver('jams'))) return undefined;
  return isoDay(Date.parse(lastDay ?? days.at(-1)!.day!) / DAY + 1 - RECENT_DAYS);
}
