import type { Texts } from '../../feeds/bytes/bytes.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { JAM_FIELDS } from '../../feeds/fields/jam-fields.ts';
import {
  openColumns,
  readAlerts,
  readRejected,
  readSnapshots,
} from '../engine/stored/columns-part.ts';
import { readJamTables } from '../engine/stored/jams-part.ts';
import type { OpenAlerts } from '../engine/stored/open-alerts.ts';
import {
  inOrder,
  openSegmentJams,
  SEGMENT_PARTS,
  storeSegment,
  type SegmentInfo,
  type SegmentParts,
  type SegmentRecords,
  type Source,
} from '../engine/stored/segment.ts';
import { withLastSnapshot } from '../engine/table/alert-merger.ts';
import { flagClosures } from '../engine/table/closures.ts';
import { countPresent } from '../engine/table/column.ts';
import { countFilled } from '../engine/table/table.ts';
import type { Tables } from '../engine/table/tables.ts';
import { readFileEntries, writeFiles, type Log } from './file-list.ts';
import { foldSummaries } from './fold-summaries.ts';
import { foldOutlines, outlineOf } from './outline.ts';
import { withKept, type Summary } from './summary.ts';

/** A segment with its bytes, as an import makes it and the API takes it. */
export interface Segment extends SegmentInfo {
  summary: Summary;
  parts: SegmentParts;
}

/** All that a dataset holds. */
export interface DatasetData<Each extends Segment = Segment> {
  segments: Each[];
  reporters: Blob;
}

/** What a segment holds, in memory. */
export interface Content extends Log, SegmentRecords {
  day: string | null;
}

export interface StoreOptions {
  /** The time zone of the place, where it is known. That saves loading the map of zones. */
  zone?: string;
  /** Puts a part where it takes no memory, such as in a file. */
  spill?: (part: Blob) => Promise<Blob>;
}

export function sourceOf<Each extends Segment>({
  segments,
  reporters,
}: DatasetData<Each>): Source<Each> & { reporters: Blob } {
  const byId = new Map(segments.map((segment) => [segment.id, segment]));
  return {
    segments: inOrder(segments),
    reporters,
    read(id, part) {
      const { summary, parts } = byId.get(id)!;
      return Promise.resolve(
        part === 'summary' ? new Blob([JSON.stringify(summary)]) : parts[part]!,
      );
    },
  };
}

/** The summary of a whole dataset. */
export function summaryOf(segments: readonly Omit<Segment, 'parts'>[]): Summary {
  const sorted = inOrder(segments);
  const outline = foldOutlines(
    sorted.map(({ day, alerts, jams, summary }) => ({
      day,
      records: alerts + jams,
      outline: summary.outline,
    })),
  );
  return { ...foldSummaries(sorted.map(({ summary }) => summary)), ...(outline && { outline }) };
}

export async function storeContent(
  content: Content,
  { zone, spill }: StoreOptions = {},
): Promise<Segment> {
  const { day, tables, files } = content;
  const summary = {
    ...withTables(content.summary, tables),
    outline: await outlineOf(tables, day, zone),
  };
  const parts: SegmentParts = { ...storeSegment(content), files: writeFiles(files) };
  for (const name of SEGMENT_PARTS) {
    if (spill && parts[name]) parts[name] = await spill(parts[name]);
  }
  const id = Math.random().toString(36).slice(2);
  return { id, day, alerts: tables.alerts.length, jams: tables.jams?.length ?? 0, summary, parts };
}

/** Some figures of a summary are those of the records as they stand, and not sums over files. */
function withTables(summary: Summary, { alerts, jams, snapshots }: Tables): Summary {
  const times = snapshots?.millis;
  return {
    ...summary,
    filled: countFilled(ALERT_FIELDS, withLastSnapshot(alerts, snapshots)),
    ...(summary.jams && {
      jams: {
        ...summary.jams,
        closures: jams ? countPresent(flagClosures(jams)) : 0,
        filled: jams ? countFilled(JAM_FIELDS, jams) : {},
      },
    }),
    ...(times &&
      summary.snapshots && {
        snapshots: {
          ...summary.snapshots,
          count: times.length,
          first: times[0]!,
          last: times.at(-1)!,
        },
      }),
  };
}

export async function readLog(source: Source, id: string): Promise<Log> {
  const [summary, files] = await Promise.all([
    source.read(id, 'summary'),
    readFileEntries(source, id),
  ]);
  return { summary: JSON.parse(await summary.text()) as Summary, files };
}

/** A segment's records. Its jams come as two tables: the queues, and the closures. */
export async function readRecords(source: Source, segment: SegmentInfo, names: Texts | null) {
  const part = await openColumns(await source.read(segment.id, 'columns'));
  const [alerts, snapshots, rejected, jams] = await Promise.all([
    readAlerts(part, names),
    readSnapshots(part),
    part.meta.rejected > 0
      ? source.read(segment.id, 'rejected').then((texts) => readRejected(part, texts))
      : [],
    segment.jams > 0 ? openSegmentJams(source, segment).then(readJamTables) : [],
  ]);
  return { alerts, snapshots, rejected, jams, hasOtherFiles: part.meta.hasOtherFiles ?? false };
}

export type ReadRecords = Awaited<ReturnType<typeof readRecords>>;

/** An alert that several days hold counts once, so these figures need the joined alerts. */
export async function withExactCounts(summary: Summary, alerts: OpenAlerts): Promise<Summary> {
  return {
    ...summary,
    records: withKept(summary.records, alerts.table.length),
    filled: await alerts.countFilled(),
  };
}
