import type { Asking } from '../analysis/queries/open-dataset.ts';

/** Work that ends sooner than this is not worth a bar that comes and goes. */
const SLOW_MILLIS = 700;

export interface DaysDone {
  done: number;
  total: number;
}

interface Running {
  controller: AbortController;
  startedAt: number;
  progress?: DaysDone;
}

/** Keeps track of the questions that go through many days, so that a person can watch or cancel them. */
export class SlowWork {
  readonly #running = new Set<Running>();
  readonly #listeners = new Set<() => void>();
  #progress: DaysDone | null = null;

  /** It rejects as soon as one of the signals aborts, although the work may take a moment to stop. */
  async run<Result>(
    signals: AbortSignal[],
    work: (asking: Asking) => Promise<Result>,
  ): Promise<Result> {
    for (const each of signals) each.throwIfAborted();
    const running: Running = { controller: new AbortController(), startedAt: performance.now() };
    const { signal } = running.controller;
    const ended = new AbortController();
    for (const each of signals)
      each.addEventListener('abort', () => running.controller.abort(each.reason), {
        signal: ended.signal,
      });
    const aborted = new Promise<never>((_resolve, reject) =>
      signal.addEventListener('abort', () => reject(signal.reason as Error)),
    );
    const onProgress = (done: number, total: number) => {
      if (performance.now() - running.startedAt < SLOW_MILLIS) return;
      running.progress = { done, total };
      this.#update();
    };
    this.#running.add(running);
    try {
      return await Promise.race([work({ signal, onProgress }), aborted]);
    } finally {
      ended.abort();
      this.#running.delete(running);
      if (running.progress) this.#update();
    }
  }

  /** That of the slow question that was asked first, or `null` if there is none. */
  readonly getProgress = (): DaysDone | null => this.#progress;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly cancel = (): void => {
    for (const { controller } of this.#running)
      controller.abort(
        new Error('You cancelled this. With fewer days in the filter it takes less time.'),
      );
  };

  #update(): void {
    this.#progress = [...this.#running].find(({ progress }) => progress)?.progress ?? null;
    for (const listener of this.#listeners) listener();
  }
}
