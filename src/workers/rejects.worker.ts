import { expose } from 'comlink';
import {
  pageOfRejected,
  rejectedAsCsv,
  type RejectedQuery,
} from '../analysis/import/browse-rejected.ts';
import { openRejected } from '../analysis/engine/stored/layout.ts';
import type { RejectedRecord, VisibleTable } from '../analysis/engine/stored/stored-table.ts';

let records: RejectedRecord[] = [];

const api = {
  async open(table: VisibleTable): Promise<void> {
    records = await openRejected(table);
  },
  page: (query: RejectedQuery) => pageOfRejected(records, query),
  toCsv: () => rejectedAsCsv(records),
};

export type RejectsWorker = typeof api;

expose(api);
