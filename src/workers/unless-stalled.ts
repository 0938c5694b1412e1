export const PATIENCE_SECONDS = 60;

export class StalledError extends Error {
  override readonly name = 'StalledError';
}

/**
 * Runs work that must call `onProgress` now and then, and gives up on it when it stops doing so.
 * It counts ticks and not the clock, so that a laptop that was asleep does not count as stalled.
 *
 * @param work Its signal aborts with `signal`, and when it has stalled.
 */
export async function unlessStalled<Result>(
  work: (signal: AbortSignal, onProgress: () => void) => Promise<Result>,
  signal: AbortSignal,
  seconds = PATIENCE_SECONDS,
): Promise<Result> {
  const stalling = new AbortController();
  let idle = 0;
  let timer: ReturnType<typeof setInterval> | undefined;
  const stalled = new Promise<never>((_resolve, reject) => {
    timer = setInterval(() => {
      if (++idle < seconds) return;
      const span = seconds < 120 ? 'a minute' : `${Math.floor(seconds / 60)} minutes`;
      const error = new StalledError(`It made no progress for ${span}, so it was stopped.`);
      reject(error);
      stalling.abort(error);
    }, 1000);
  });
  try {
    const either = AbortSignal.any([signal, stalling.signal]);
    return await Promise.race([stalled, work(either, () => (idle = 0))]);
  } finally {
    clearInterval(timer);
  }
}
