import { useEffect, useState } from 'react';
import type { VisibleTable } from '../analysis/engine/stored/stored-table.ts';
import { openExplorer } from '../workers/explorer.ts';
import type { OpenTable } from './exploration.ts';

let tablesOpened = 0;

/** Opens a table in a worker of its own, which ends, with all that it knows, on unmounting. */
export function useOpenTable(stored: VisibleTable) {
  const [table, setTable] = useState<OpenTable>();
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    const explorer = openExplorer(stored);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Only an effect may start a worker.
    setTable({ id: String(++tablesOpened), explorer });
    return () => explorer.close();
  }, [stored, attempt]);

  return { table, reopen: () => setAttempt(attempt + 1) };
}
