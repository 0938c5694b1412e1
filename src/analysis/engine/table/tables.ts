import type { JamFields } from '../../../feeds/fields/jam-fields.ts';
import type { AlertTable } from './alert-table.ts';
import type { Table } from './table.ts';

export type JamTable = Table<JamFields> & {
  /**
   * The jams of snapshot `n` are the rows from `starts[n]` to `starts[n + 1]`. Those before
   * `starts[0]` are in no snapshot.
   */
  readonly starts: Uint32Array;
};

export interface Snapshots {
  /** Their distinct times, in rising order. */
  readonly millis: Float64Array;
  /** Whether those are wall-clock times, counted as if they were UTC. */
  readonly isLocal: boolean;
  /** Whether every file that was read whole is a snapshot, so that other times were not watched. */
  readonly areAllFiles: boolean;
}

/** All that a dataset holds. */
export interface Tables {
  alerts: AlertTable;
  jams: JamTable | null;
  snapshots: Snapshots | null;
}
