import { useEffect, useRef, useState } from 'react';
import { openExplorer, type DatasetAccess, type Explorer } from '../workers/explorer.ts';
import type { OpenTable } from './exploration.ts';

let statesOpened = 0;

/**
 * Opens a dataset in a worker of its own, which ends, with all that it knows, on unmounting. A later
 * state of the dataset goes to the same worker.
 */
export function useOpenTable(access: DatasetAccess) {
  const [table, setTable] = useState<OpenTable>();
  const [attempt, setAttempt] = useState(0);
  const open = useRef<Explorer>(null);
  const withNames = access.reporters !== null;

  useEffect(
    () => () => {
      open.current?.close();
      open.current = null;
    },
    [attempt, withNames],
  );
  useEffect(() => {
    open.current?.update(access);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Only an effect may start a worker.
    setTable({ id: String(++statesOpened), explorer: (open.current ??= openExplorer(access)) });
  }, [access, attempt, withNames]);

  return { table, reopen: () => setAttempt(attempt + 1) };
}
