interface Job {
  lane: string | undefined;
  run: () => Promise<void>;
  reject: (reason: Error) => void;
}

/** Whether a query failed only because nobody waits for it any more. */
export function isAbandoned(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}

/**
 * Runs queries one at a time. A busy worker cannot be interrupted, so they wait on this side,
 * where a newer query can still take the place of an older one in its lane.
 */
export class QueryQueue {
  #waiting: Job[] = [];
  #running: Job | undefined;
  #failure: Error | undefined;

  add<Result>(query: () => Promise<Result>, lane?: string): Promise<Result> {
    if (this.#failure) return Promise.reject(this.#failure);

    const stale = this.#waiting.find((job) => lane !== undefined && job.lane === lane);
    stale?.reject(new DOMException('A newer query took the place of this one.', 'AbortError'));
    this.#waiting = this.#waiting.filter((job) => job !== stale);

    return new Promise((resolve, reject) => {
      this.#waiting.push({ lane, reject, run: () => query().then(resolve, reject) });
      if (!this.#running) void this.#drain();
    });
  }

  /** Rejects what runs, what waits, and everything asked from now on. */
  fail(reason: unknown): void {
    this.#failure ??= reason instanceof Error ? reason : new Error(String(reason));
    for (const job of [this.#running, ...this.#waiting.splice(0)]) job?.reject(this.#failure);
  }

  async #drain(): Promise<void> {
    while ((this.#running = this.#waiting.shift())) await this.#running.run();
  }
}
