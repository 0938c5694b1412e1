import { useEffect, useEffectEvent, useState } from 'react';
import type { VisibleTable } from '../../analysis/stored/stored-table.ts';
import { openExplorer } from '../../workers/explorer.ts';
import type { OpenTable } from './exploration.ts';

let tablesOpened = 0;

/**
 * Opens a table in a worker of its own, which ends, with all that it knows, when the caller
 * unmounts. To open another table, give the caller another `key`.
 */
export function useOpenTable(load: () => Promise<VisibleTable>) {
  const [table, setTable] = useState<OpenTable>();
  const [attempt, setAttempt] = useState(0);

  const open = useEffectEvent(() => {
    const explorer = openExplorer(load());
    setTable({ id: ++tablesOpened, explorer });
    return () => explorer.close();
  });
  useEffect(() => open(), [attempt]);

  return { table, reopen: () => setAttempt(attempt + 1) };
}
