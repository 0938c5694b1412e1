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
