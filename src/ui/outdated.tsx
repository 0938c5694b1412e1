import { useDebouncedValue } from '@mantine/hooks';
import type { ReactNode } from 'react';

/** Most answers come sooner than this, and fading for them would only flicker. */
const DELAY_MS = 400;

export function useIsOutdated(isWaiting: boolean): boolean {
  const [isLong] = useDebouncedValue(isWaiting, DELAY_MS);
  return isWaiting && isLong;
}

/** Fades what answers an earlier question, so that nobody reads it as the answer to the present one. */
export function Outdated({ when, children }: { when: boolean; children: ReactNode }) {
  return (
    <div className="answer" aria-busy={useIsOutdated(when)}>
      {children}
    </div>
  );
}
