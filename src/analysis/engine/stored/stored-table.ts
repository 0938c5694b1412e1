/** A table at rest: three Blobs, so that the two which can name people can be withheld. */
export interface StoredTable {
  /** Every column, and the file, position and reason of each rejected record. It has no names. */
  columns: Blob;
  /** The reporters' names. */
  reporters: Blob;
  /** The text of the rejected records. */
  rejected: Blob;
}

export type PartName = keyof StoredTable | 'jams' | 'files';

/** Where a rejected record was, and why it was rejected. It quotes nothing of the record. */
export interface Rejection {
  file: string;
  /** From 1: the record's number in its file, or in a table the row as a spreadsheet shows it. */
  position: number;
  reason: string;
}

export interface RejectedRecord extends Rejection {
  /** The record as its file has it, or `null` where that is withheld. */
  text: string | null;
}

/** Rejected records are all counted, but only this many are kept. */
export const REJECTS_KEPT = 10_000;

/** A stored table that cannot be opened. The message is fit to show. */
export class StoredTableError extends Error {
  override name = 'StoredTableError';
  readonly problem: 'damaged' | 'newer';

  constructor(problem: 'damaged' | 'newer', detail: string) {
    super(
      problem === 'newer'
        ? `This dataset was saved by a newer version of Milepost (${detail}). Update Milepost to open it.`
        : `This dataset is damaged: ${detail}.`,
    );
    this.problem = problem;
  }
}
