import { useDebouncedCallback } from '@mantine/hooks';
import { useState } from 'react';

const PAUSE_IN_TYPING = 250;

/**
 * Lets a control answer at once while it is typed in or dragged, and commits at the first pause,
 * so that the history gets one step and not one for each key. Otherwise it follows `value`.
 */
export function useDraft<T>(value: T, commit: (value: T) => void): [T, (value: T) => void] {
  const shown = JSON.stringify(value);
  /** A draft lasts while the value is the one that it began on, or one that it has sent since. */
  const [draft, setDraft] = useState<{ value: T; over: string[] } | null>(null);
  if (draft && (!draft.over.includes(shown) || JSON.stringify(draft.value) === shown))
    setDraft(null);

  const commitSoon = useDebouncedCallback(
    (next: T) => {
      setDraft((now) => now && { ...now, over: [...now.over, JSON.stringify(next)] });
      commit(next);
    },
    { delay: PAUSE_IN_TYPING },
  );
  const edit = (next: T) => {
    setDraft({ value: next, over: draft?.over ?? [shown] });
    commitSoon(next);
  };
  return [draft ? draft.value : value, edit];
}

/** While a year is being typed, a date field reports the years 2, 20 and 202 on the way to 2026. */
export const isHalfTyped = (day = '') => day.startsWith('0');
