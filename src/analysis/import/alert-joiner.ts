import type { Texts } from '../../feeds/bytes/bytes.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { LIMITS, overLimit } from '../../feeds/index.ts';
import type { Run } from '../../feeds/records/runs.ts';
import { TIME_KIND } from '../../feeds/values/alert-time.ts';
import type { SnapshotTime } from '../../feeds/values/time.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { GrowingNumbers } from '../engine/table/column.ts';
import { TableJoiner } from '../engine/table/table-joiner.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import { AccidentTwins } from './accident-twins.ts';
import type { PackedBatch } from './pack-batch.ts';

/** The first and the last time at which each row was seen, and `NaN` for one that was not. */
class SeenTimes {
  readonly first = new GrowingNumbers();
  readonly last = new GrowingNumbers();

  note(rows: Uint32Array, millis: number, length: number): void {
    const [first, last] = [this.first.reserve(length), this.last.reserve(length)];
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index]!;
      if (!(first[row]! <= millis)) first[row] = millis;
      if (!(last[row]! >= millis)) last[row] = millis;
    }
  }
}

/** Joins the alerts of an import, and notes the snapshots in which each was seen. */
export class AlertJoiner {
  readonly #table = new TableJoiner(ALERT_FIELDS);
  // The offset of local times is known only at the end, so they are kept apart until then.
  readonly #seen = { instant: new SeenTimes(), local: new SeenTimes() };
  /** Where the records of the file being read went. Its times are known only once it ends. */
  #open: { run: Run; rows: Uint32Array }[] = [];

  readonly #base: AlertTable | undefined;
  #twins: AccidentTwins | undefined;

  /** @param reporters Names that keep their numbers, whether or not they appear again. */
  constructor(base: AlertTable | undefined, reporters: Texts | null | undefined) {
    if (reporters) this.#table.reserveCodes('reporter', reporters);
    if (base) this.#table.append(base);
    this.#base = base;
  }

  /** Adds a batch, and says what became of its alerts. */
  append({ alerts: { table, runs, typeCompleted, accidents }, packer, summary }: PackedBatch) {
    const before = this.#table.length;
    const side = summary.dialect?.dashboardTable;
    const places =
      side && (this.#twins ??= new AccidentTwins(this.#base)).place(table, side, accidents, before);
    const rows = this.#table.append(table, packer, places);
    if (this.#table.length > LIMITS.alerts) throw overLimit('too-many-alerts');
    runs.forEach((run, at) =>
      this.#open.push({ run, rows: rows.subarray(run.start, runs[at + 1]?.start) }),
    );
    const kept = this.#table.length - before;
    return {
      kept,
      merged: table.length - kept,
      typeCompleted: countFirstSightings(typeCompleted, rows, before),
    };
  }

  /** Notes that the alerts of a copy were there again, and adds nothing else. */
  appendCopy({ alerts: { table, runs } }: PackedBatch): void {
    if (table.id && runs[0])
      this.#open.push({ run: runs[0], rows: this.#table.findRows(table.id) });
  }

  closeFile(times: ReadonlyMap<Run, SnapshotTime>): void {
    for (const { run, rows } of this.#open.splice(0)) {
      const time = times.get(run);
      if (time)
        this.#seen[time.isLocal ? 'local' : 'instant'].note(rows, time.millis, this.#table.length);
    }
  }

  finish(snapshots: Snapshots | null, offset: number): AlertTable {
    const kind = snapshots?.isLocal ? TIME_KIND.wallClock : TIME_KIND.instant;
    const merge = (name: 'firstSeen' | 'lastSeen', seen: GrowingNumbers, shift: number) => {
      const millis = seen.finish(this.#table.length)?.map((time) => time - shift);
      const kinds = millis && new Uint8Array(millis.map((time) => (Number.isNaN(time) ? 0 : kind)));
      if (kinds) this.#table.mergeColumn(name, { kinds, millis });
    };
    for (const [seen, shift] of [
      [this.#seen.instant, 0],
      [this.#seen.local, offset],
    ] as const) {
      merge('firstSeen', seen.first, shift);
      merge('lastSeen', seen.last, shift);
    }
    const table = this.#table.finish();
    if (!snapshots || !table.lastSeen) return table;
    const end = snapshots.millis.at(-1)!;
    const codes = new Uint8Array(
      table.lastSeen.millis.map((time) => (time >= end ? 2 : time < end ? 1 : 0)),
    );
    return { ...table, inLastSnapshot: { codes, values: Float64Array.of(NaN, 0, 1) } };
  }
}

/** New rows are handed out in order, so a record is a first sighting when it takes the next one. */
function countFirstSightings(among: number[], rows: Uint32Array, nextRow: number): number {
  let count = 0;
  for (let index = 0, place = 0; place < among.length; index++) {
    const isFirst = rows[index] === nextRow;
    if (isFirst) nextRow++;
    if (index !== among[place]) continue;
    place++;
    if (isFirst) count++;
  }
  return count;
}
