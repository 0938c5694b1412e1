import type { Texts } from '../../feeds/bytes/bytes.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { openColumns } from '../engine/stored/columns-part.ts';
import { RowPlaces } from '../engine/stored/id-keys.ts';
import { inTurn, readKeys, type SegmentInfo, type Source } from '../engine/stored/segment.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { createTable } from '../engine/table/table.ts';
import { foldLogs, writeFiles, type Log } from './file-list.ts';
import { mergeRecords } from './merge-records.ts';
import {
  countRepeatedAlerts,
  countRepeatedJams,
  mergeOrigins,
  type NewSegment,
  type Origins,
} from './origins.ts';
import {
  readLog,
  readRecords,
  storeContent,
  type ReadRecords,
  type StoreOptions,
} from './segments.ts';
import type { Summary } from './summary.ts';

type Held = Source<SegmentInfo & { origins?: Origins }>;

/**
 * The segments that may hold the same alerts or files as some new ones: those of the same days,
 * the one before and the one after each, and the files that are not snapshots.
 */
export function segmentsNear<Info extends SegmentInfo>(
  held: readonly Info[],
  added: readonly SegmentInfo[],
): Info[] {
  if (added.some(({ day, alerts }) => day === null && alerts > 0)) return [...held];
  const days = held.filter(({ day }) => day !== null);
  const near = new Set(held.filter(({ day }) => day === null));
  for (const day of added.flatMap((segment) => segment.day ?? [])) {
    const around = [
      days.findLast((each) => each.day! < day),
      days.find((each) => each.day === day),
      days.find((each) => each.day! > day),
    ];
    for (const segment of around) if (segment) near.add(segment);
  }
  return held.filter((segment) => near.has(segment));
}

export interface MergeOptions extends StoreOptions {
  /** The reporters' names as they will be. */
  names: Texts | null;
  /** For each reporter of the new segments, their number among `names`, where that is another. */
  newNumbers?: Uint32Array;
  onProgress?: () => void;
}

export interface Merged {
  /** One for each of the new segments. Each replaces the one that was held for its day. */
  segments: NewSegment[];
  /** The new files, with what the dataset already had counted as merged. */
  logs: Log[];
}

/** Merges new segments into those of their days. Nothing that it is given is changed. */
export async function mergeSegments(
  held: Held,
  added: Source<NewSegment>,
  options: MergeOptions,
): Promise<Merged> {
  const isHeld = await heldAlerts(held, added);
  const merged: Merged = { segments: [], logs: [] };
  for (const segment of added.segments) {
    const [log, origins] = [await readLog(added, segment.id), structuredClone(segment.origins)];
    const repeats = await isHeld(segment);
    countRepeatedAlerts(log, origins, (row) => repeats[row] === 1);
    const old = held.segments.find(({ day }) => day === segment.day);
    merged.logs.push(log);
    merged.segments.push(
      old || options.newNumbers
        ? await mergeDay({ held, old, added, segment: { ...segment, origins }, log }, options)
        : {
            ...segment,
            summary: log.summary,
            parts: { ...segment.parts, files: writeFiles(log.files) },
            origins,
          },
    );
    options.onProgress?.();
  }
  return merged;
}

/** Its function gives a 1 for each alert of a new segment that the dataset has already. */
async function heldAlerts(held: Held, added: Source) {
  const keysOf = async ({ read }: Source, { id }: SegmentInfo) =>
    readKeys(await openColumns(await read(id, 'columns')));
  const near = segmentsNear(held.segments, added.segments).filter(({ alerts }) => alerts > 0);
  const known = new RowPlaces(near.reduce((sum, { alerts }) => sum + alerts, 0));
  for await (const keys of inTurn(near, (segment) => keysOf(held, segment)))
    known.place((keys?.length ?? 0) / 2, keys);
  return async (segment: SegmentInfo) =>
    known.flagKnown(known.length > 0 ? await keysOf(added, segment) : null);
}

interface DayToMerge {
  held: Held;
  old: Held['segments'][number] | undefined;
  added: Source;
  segment: NewSegment;
  /** It is changed, as are the segment's origins. */
  log: Log;
}

const NO_RECORDS: ReadRecords = {
  alerts: createTable(ALERT_FIELDS, 0, () => null),
  snapshots: null,
  jams: [],
  rejected: [],
  hasOtherFiles: false,
};

async function mergeDay(
  { held, old, added, segment, log }: DayToMerge,
  options: MergeOptions,
): Promise<NewSegment> {
  const { names, newNumbers } = options;
  const [before, beforeLog, fresh] = await Promise.all([
    old ? readRecords(held, old, names) : NO_RECORDS,
    old ? readLog(held, old.id) : foldLogs([]),
    readRecords(added, segment, names),
  ]);
  const alerts = newNumbers ? renumberReporters(fresh.alerts, newNumbers) : fresh.alerts;
  const hasTwins = log.summary.dialects.some(({ dashboardTable }) => dashboardTable);
  const { records, places, addedSpans } = mergeRecords(
    before,
    { ...fresh, alerts },
    names,
    hasTwins,
  );

  const wasHeld = new Uint8Array(records.tables.alerts.length);
  for (const place of places[0]) wasHeld[place] = 1;
  countRepeatedAlerts(log, segment.origins, (row) => wasHeld[places[1][row]!] === 1);
  countRepeatedJams(log, segment.origins, addedSpans);
  countRepeatedSnapshots(
    log.summary,
    (records.tables.snapshots?.millis.length ?? 0) - (before.snapshots?.millis.length ?? 0),
  );

  const origins = mergeOrigins(wasHeld.length, [
    { origins: old?.origins, places: places[0], firstFile: 0 },
    { origins: segment.origins, places: places[1], firstFile: beforeLog.files.length },
  ]);
  const content = { day: segment.day, ...records, ...foldLogs(old ? [beforeLog, log] : [log]) };
  return { ...(await storeContent(content, options)), origins };
}

function renumberReporters(alerts: AlertTable, newNumbers: Uint32Array): AlertTable {
  const { reporter } = alerts;
  return {
    ...alerts,
    reporter: reporter && {
      ...reporter,
      codes: Uint32Array.from(reporter.codes, (code) => newNumbers[code]!),
    },
  };
}

/** A time that the day had already keeps the source that it had. */
function countRepeatedSnapshots({ snapshots }: Summary, newTimes: number): void {
  let left = newTimes;
  for (const source of ['wrapper', 'column', 'name'] as const) {
    if (snapshots) left -= snapshots.sources[source] = Math.min(snapshots.sources[source], left);
  }
}
