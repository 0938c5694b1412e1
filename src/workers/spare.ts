import type { RunningWorker } from './watch-worker.ts';

/** Keeps a worker started ahead of need, so that whoever takes it does not wait for it to load. */
export function spareOf<Running extends Omit<RunningWorker<unknown>, 'api'>>(start: () => Running) {
  let spare: Running | null = null;
  return {
    warm(): void {
      if (spare) return;
      const started = (spare = start());
      started.failure.catch(() => {
        // The next to need one starts their own, and reports the fault if it is still there.
        if (spare === started) spare = null;
        started.stop();
      });
    },

    take(): Running {
      const taken = spare ?? start();
      spare = null;
      return taken;
    },
  };
}
