import { useDebouncedCallback } from '@mantine/hooks';
import { useState } from 'react';

const PAUSE_IN_TYPING = 250;

/**
 * Lets a control answer at once while it is typed in or dragged, and commits at the first pause,
 * so that the history gets one step and not one for each key. Otherwise it follows `value`.
 */
export function useDraft<T>(value: T, commit: (value: T) => void): [T, (value: T) => void] {
  const committed = JSON.stringify(value);
  const [draft, setDraft] = useState<{ value: T; over: string } | null>(null);
  if (draft && draft.over !== committed) setDraft(null);

  const commitSoon = useDebouncedCallback(commit, { delay: PAUSE_IN_TYPING });
  const edit = (next: T) => {
    setDraft({ value: next, over: committed });
    commitSoon(next);
  };
  return [draft ? draft.value : value, edit];
}
