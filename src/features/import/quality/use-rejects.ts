import { useEffect, useState } from 'react';
import type { VisibleTable } from '../../../analysis/stored/stored-table.ts';
import { openRejects, type Rejects } from '../../../workers/rejects.ts';

let timesOpened = 0;

/** Opens a table's rejected records in a worker, which ends on unmounting. */
export function useRejects(stored: VisibleTable) {
  const [open, setOpen] = useState<Rejects & { id: number }>();
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    const rejects = openRejects(stored);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Only an effect may start a worker.
    setOpen({ ...rejects, id: ++timesOpened });
    return rejects.close;
  }, [stored, attempt]);

  return { rejects: open, reopen: () => setAttempt(attempt + 1) };
}
