import { allOf, type Verdict } from '../../access/index.ts';
import type { VisibleTable } from '../../analysis/engine/stored/stored-table.ts';
import { useCheck, type DatasetDetail } from '../../api/index.ts';
import { useWhenFree } from './import-context.ts';
import type { Change } from './run/job.ts';

export interface Changeable {
  verdict: Verdict;
  /** Absent until the dataset is saved and all of its table is here. */
  target?: Omit<Change, 'kind'>;
}

/** Whether files can be added to a dataset or read again, and what the importer needs for it. */
export function useChangeable(dataset?: DatasetDetail, table?: VisibleTable): Changeable {
  const check = useCheck();
  const verdict = useWhenFree(dataset ? check('replaceData', dataset) : check('reporters.view'));
  const notNow = (reason: string) => ({ verdict: allOf(verdict, { state: 'disabled', reason }) });

  if (!dataset) return notNow('Save this result first');
  if (!table?.reporters || !table.rejected) return notNow('The alerts are not open yet');
  const stored = { columns: table.columns, reporters: table.reporters, rejected: table.rejected };
  return { verdict, target: { dataset, stored } };
}
