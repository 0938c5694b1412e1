import { sequence } from '../../arrays/typed-arrays.ts';
import type { Texts } from '../../feeds/bytes/bytes.ts';
import { overLimit } from '../../feeds/failures.ts';
import { LIMITS } from '../../feeds/limits.ts';
import { ALERT_COLUMNS } from '../engine/stored/columns-part.ts';
import { idKeys, RowPlaces } from '../engine/stored/id-keys.ts';
import type { SegmentRecords } from '../engine/stored/segment.ts';
import { REJECTS_KEPT } from '../engine/stored/stored-table.ts';
import { AlertMerger, takeAlerts } from '../engine/table/alert-merger.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { AccidentTwins } from './accident-twins.ts';
import { JamJoiner } from './jam-joiner.ts';
import type { ReadRecords } from './segments.ts';

export interface MergedAlerts {
  alerts: AlertTable;
  /** Where the rows of each of the two tables went. */
  places: [held: Uint32Array, added: Uint32Array];
}

/** The records of two segments of one day, as one import of all their files would have them. */
export function mergeRecords(
  held: ReadRecords,
  added: ReadRecords,
  names: Texts | null,
  hasTwins: boolean,
) {
  const snapshots = mergeSnapshots(held.snapshots, added.snapshots);
  const { alerts, places } = snapshots
    ? mergeDays(held.alerts, added.alerts, names)
    : mergeInTurn(held.alerts, added.alerts, names, hasTwins);
  if (alerts.length > LIMITS.alerts) throw overLimit('too-many-alerts');
  const joiner = new JamJoiner();
  const spansOf = (records: ReadRecords) =>
    records.jams.flatMap((table) => joiner.appendSorted(table, records.snapshots));
  const [heldSpans, addedSpans] = [spansOf(held), spansOf(added)];
  const records: SegmentRecords = {
    tables: { alerts, jams: joiner.finish([...heldSpans, ...addedSpans], snapshots), snapshots },
    rejected: [...held.rejected, ...added.rejected].slice(0, REJECTS_KEPT),
    hasOtherFiles: held.hasOtherFiles || added.hasOtherFiles,
  };
  return { records, places, addedSpans };
}

function mergeSnapshots(held: Snapshots | null, added: Snapshots | null): Snapshots | null {
  if (!held || !added) return held ?? added;
  const millis = Float64Array.from(new Set([...held.millis, ...added.millis])).sort();
  return { millis, isLocal: held.isLocal && added.isLocal, areAllFiles: true };
}

const keysOf = ({ id }: AlertTable) => id && idKeys(id);

function mergeAt(
  tables: AlertTable[],
  places: Uint32Array[],
  length: number,
  names: Texts | null,
): AlertTable {
  const merger = new AlertMerger(ALERT_COLUMNS, length, names);
  tables.forEach((table, at) => merger.add(table, places[at]!));
  return merger.finish(length);
}

/** Files that are not snapshots stay in the order in which they came. */
function mergeInTurn(
  held: AlertTable,
  added: AlertTable,
  names: Texts | null,
  hasTwins: boolean,
): MergedAlerts {
  const placer = new RowPlaces(held.length + added.length);
  const ofHeld = placer.place(held.length, keysOf(held));
  const twins = hasTwins ? AccidentTwins.between(held, added) : new Map<number, number>();
  let length = held.length;
  const ofAdded = placer
    .place(added.length, keysOf(added))
    .map((place, row) => (place < held.length ? place : (twins.get(row) ?? length++)));
  return {
    alerts: mergeAt([held, added], [ofHeld, ofAdded], length, names),
    places: [ofHeld, ofAdded],
  };
}

/** The earlier sighting comes first, so it makes no difference which file was added first. */
function mergeDays(held: AlertTable, added: AlertTable, names: Texts | null): MergedAlerts {
  const all = sequence(held.length + added.length);
  const both = mergeAt(
    [held, added],
    [all.subarray(0, held.length), all.subarray(held.length)],
    all.length,
    names,
  );
  const seen = both.firstSeen?.millis;
  const order = seen ? all.toSorted((a, b) => seen[a]! - seen[b]! || a - b) : all.slice();
  const sorted = takeAlerts(both, order);
  const placer = new RowPlaces(all.length);
  const ofSorted = placer.place(all.length, keysOf(sorted));
  const merged = mergeAt([sorted], [ofSorted], placer.length, names);
  order.forEach((row, at) => (all[row] = ofSorted[at]!));
  return {
    alerts: takeAlerts(merged, sequence(merged.length)),
    places: [all.subarray(0, held.length), all.subarray(held.length)],
  };
}
