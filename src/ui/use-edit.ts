import { useState } from 'react';

interface Versioned {
  version: number;
}

/**
 * An edit of a record that others may change while its form is open. It saves only what was typed,
 * with the version that the person saw, so it overwrites nothing unseen. Once that has been refused
 * it moves on to the latest version, keeps what was typed, and tells what it moved from.
 */
export function useEdit<Values extends object>(
  latest: Values & Versioned,
  save: (changes: Partial<Values> & Versioned) => Promise<unknown>,
) {
  const [seen, setSeen] = useState(latest);
  const [outdated, setOutdated] = useState<Values | null>(null);
  const [typed, setTyped] = useState<Partial<Values>>({});
  const [error, setError] = useState<unknown>(null);
  const [pending, setPending] = useState(false);

  if (error !== null && latest.version !== seen.version) {
    setOutdated(seen);
    setSeen(latest);
    setError(null);
  }

  const values: Values = { ...seen, ...typed };
  return {
    values,
    change: (changes: Partial<Values>) => setTyped((before) => ({ ...before, ...changes })),
    /** The record before and after the change that got in the way. */
    conflict: outdated && { before: outdated, after: seen as Values },
    error,
    pending,
    submit: () => {
      if (pending) return;
      setError(null);
      setPending(true);
      save({ ...typed, version: seen.version })
        .catch(setError)
        .finally(() => setPending(false));
    },
  };
}
