/** Where the rows of a table go in the one that it is joined to. */
export interface Placement {
  /** For each row, its new place: a row of its own, or the one that it repeats. */
  readonly rows: Uint32Array;
  /** The length of the joined table, these rows included. */
  readonly length: number;
}
