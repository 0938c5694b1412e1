import { allOf, type Verdict } from '../../access/index.ts';
import { useCheck, type DatasetContents } from '../../api/index.ts';
import { useWhenFree } from './import-context.ts';

export interface Changeable {
  verdict: Verdict;
  /** Absent until the dataset is saved. */
  target?: DatasetContents;
}

/** Whether files can be added to a dataset or read again. */
export function useChangeable(dataset?: DatasetContents): Changeable {
  const check = useCheck();
  const verdict = useWhenFree(dataset ? check('replaceData', dataset) : check('reporters.view'));
  return {
    verdict: dataset
      ? verdict
      : allOf(verdict, { state: 'disabled', reason: 'Save this result first' }),
    target: dataset,
  };
}
