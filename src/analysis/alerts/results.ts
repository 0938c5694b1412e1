import type { Scope } from '../engine/scope.ts';
import type { AlertCells, AlertField } from '../engine/table/alert-table.ts';

export interface Sort {
  field: AlertField;
  descending: boolean;
}

export interface PageQuery extends Scope {
  /** Without one, alerts come in the order of the files. */
  sort?: Sort;
  offset: number;
  limit: number;
}

export interface AlertRow extends AlertCells {
  /** Its place in the dataset, from 0. */
  row: number;
  /** What a filter calls the reporter. */
  reporterNumber: number | null;
  /** An agency's system has posted a crash at exactly this position on several days. */
  isRepeatedNotice: boolean;
  /** On a page that counts incidents: how many reports this one has. */
  reports?: number;
}

export interface Page {
  matched: number;
  /** Where the rows start: the offset asked for, or the last page's when that lies past the end. */
  offset: number;
  rows: AlertRow[];
}
