import { firstAtOrAfter, sequence } from '../../../arrays/typed-arrays.ts';
import { JAM_FIELDS } from '../../../feeds/fields/jam-fields.ts';
import { flagClosures } from './closures.ts';
import { gatherCodes, type Codes } from './column.ts';
import { takeRows, type Table } from './table.ts';
import type { JamTable } from './tables.ts';
import { findWays, type WayTable } from './ways.ts';

const { id, line, metres, speed, delay, level, blocked } = JAM_FIELDS;

/** The fields of a jam other than its way. */
export const ROW_FIELDS = { metres, level, delay, speed, blocked, line, id };

export type RowColumn = keyof typeof ROW_FIELDS;

/** Closed roads are no congestion, so every figure is of one of these or the other. */
export const JAM_KINDS = ['queues', 'closures'] as const;
export type JamKind = (typeof JAM_KINDS)[number];

/** A segment's jams of one kind. `way` is each one's row among the segment's ways. */
export type JamRows = Table<typeof ROW_FIELDS> & Pick<JamTable, 'starts'> & { readonly way: Codes };

export type SortedJams = Record<JamKind, JamRows> & { ways: WayTable };

export function sortJams(jams: JamTable): SortedJams {
  const { ways, way } = findWays(jams);
  const flags = flagClosures(jams);
  const rowsOf = (flag: number): JamRows => {
    const rows = sequence(jams.length).filter((row) => flags[row] === flag);
    const starts = jams.starts.map((start) => firstAtOrAfter(rows, start));
    return { ...takeRows(ROW_FIELDS, jams, rows), way: gatherCodes(way, rows), starts };
  };
  return { ways, queues: rowsOf(0), closures: rowsOf(1) };
}
