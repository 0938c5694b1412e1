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

const UNLOADABLE =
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
