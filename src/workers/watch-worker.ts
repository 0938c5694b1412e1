import { wrap, type Remote } from 'comlink';

export interface RunningWorker<Api> {
  api: Remote<Api>;
  /**
   * Rejects when the worker cannot be loaded, crashes, or is stopped (with an `AbortError`). Race
   * each call with it, or the call may never settle.
   */
  failure: Promise<never>;
  stop: () => void;
}

export const UNLOADABLE =
  'A part of Milepost could not be loaded. Check the connection, reload the page and try again.';

/** Watches over a new worker, which Comlink alone does not: it would wait for a dead one for ever. */
export function watchWorker<Api>(worker: Worker): RunningWorker<Api> {
  let fail: (error: Error) => void;
  const failure = new Promise<never>((_resolve, reject) => (fail = reject));
  // Nobody is waiting on an idle worker.
  failure.catch(() => undefined);

  const crashed = (cause: string) => new Error(`A background task crashed (${cause}).`);
  worker.addEventListener('messageerror', () => fail(crashed('its reply could not be read')));
  // A script that fails to load raises a bare event, with no message.
  worker.addEventListener('error', ({ message }) => {
    fail(message ? crashed(message) : new Error(UNLOADABLE));
  });

  return {
    api: wrap<Api>(worker),
    failure,
    stop() {
      worker.terminate();
      fail(new DOMException('The worker was stopped.', 'AbortError'));
    },
  };
}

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
