import { useEffect } from 'react';

/** Prepares something once the page is idle. Safari has no idle callbacks, and goes unprepared. */
export function useWhenIdle(prepare: (() => void) | undefined): void {
  useEffect(() => {
    if (!prepare || !('requestIdleCallback' in window)) return undefined;
    const request = requestIdleCallback(prepare);
    return () => cancelIdleCallback(request);
  }, [prepare]);
}
