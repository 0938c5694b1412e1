/** A table at rest: three Blobs, so that the two which can name people can be withheld. */
export interface StoredTable {
  /** Every column, and the file, position and reason of each rejected record. It has no names. */
  columns: Blob;
  /** The reporters' names. */
  reporters: Blob;
  /** The text of the rejected records. */
  rejected: Blob;
}

/** The parts of a stored table that one person was given. */
export interface VisibleTable {
  columns: Blob;
  reporters?: Blob | null;
  rejected?: Blob | null;
}

export type PartName = keyof StoredTable;
