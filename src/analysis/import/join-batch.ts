import { LIMITS, overLimit } from '../../feeds/index.ts';
import type { TableJoiner } from '../table/table-joiner.ts';
import type { PackedBatch } from './pack-batch.ts';

export interface JoinedCounts {
  kept: number;
  merged: number;
  typeCompleted: number;
}

/** Adds a batch to the table, and says what became of its alerts. */
export function joinBatch(
  joiner: TableJoiner,
  { table, typeCompleted }: PackedBatch,
): JoinedCounts {
  const before = joiner.length;
  const rows = joiner.append(table);
  if (joiner.length > LIMITS.alerts) throw overLimit('too-many-alerts');
  const kept = joiner.length - before;
  return {
    kept,
    merged: table.length - kept,
    typeCompleted: countFirstSightings(typeCompleted, rows, before),
  };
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
