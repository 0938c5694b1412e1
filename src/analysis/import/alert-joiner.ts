import type { Texts } from '../../feeds/bytes/bytes.ts';
import { overLimit } from '../../feeds/failures.ts';
import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { LIMITS } from '../../feeds/limits.ts';
import type { Run } from '../../feeds/records/runs.ts';
import { AccidentTwins } from '../dataset/accident-twins.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { TableJoiner } from '../engine/table/table-joiner.ts';
import type { PackedBatch } from './pack-batch.ts';

/** The rows that one run of a file went to. */
export interface PlacedRun {
  run: Run;
  rows: Uint32Array;
}

/** Joins the alerts of many batches, and merges their repeats. */
export class AlertJoiner {
  /** The rows whose first record had no type. */
  readonly typeCompleted: number[] = [];
  readonly #table = new TableJoiner(ALERT_FIELDS);
  readonly #twins = new AccidentTwins();

  /** @param reporters Names that keep their numbers, whether or not they appear again. */
  constructor(reporters: Texts | null) {
    if (reporters) this.#table.reserveCodes('reporter', reporters);
  }

  append({
    alerts: { table, runs, typeCompleted, accidents },
    packer,
    summary,
  }: PackedBatch): PlacedRun[] {
    const before = this.#table.length;
    const side = summary.dialect?.dashboardTable;
    const rows = this.#table.append(
      table,
      packer,
      side && this.#twins.place(table, side, accidents, before),
    );
    if (this.#table.length > LIMITS.alerts) throw overLimit('too-many-alerts');
    this.#noteFirstSightings(typeCompleted, rows, before);
    return runs.map((run, at) => ({ run, rows: rows.subarray(run.start, runs[at + 1]?.start) }));
  }

  finish(): AlertTable {
    return this.#table.finish();
  }

  /** New rows are handed out in order, so a record is a first sighting when it takes the next one. */
  #noteFirstSightings(among: number[], rows: Uint32Array, nextRow: number): void {
    for (let index = 0, place = 0; place < among.length; index++) {
      const isFirst = rows[index] === nextRow;
      if (isFirst) nextRow++;
      if (index !== among[place]) continue;
      place++;
      if (isFirst) this.typeCompleted.push(rows[index]!);
    }
  }
}
