/** How long a question that goes through many days runs before it lets others in. */
const MILLIS_PER_TURN = 40;

interface Waiting {
  rank: number;
  start: () => void;
}

/** Unlike a timer, a message is never held back. Questions and cancellations arrive meanwhile. */
async function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  port1.start();
  await new Promise((resume) => port1.addEventListener('message', resume));
  port1.close();
}

/** Runs one question at a time, those of the lowest rank first. A long one gives way to those that wait. */
export class Turns {
  readonly #waiting: Waiting[] = [];
  #isTaken = false;

  /** @param work It should call `giveWay` often. That rejects once the signal has aborted. */
  async run<Result>(
    rank: number,
    signal: AbortSignal,
    work: (giveWay: () => Promise<void>) => Promise<Result>,
  ): Promise<Result> {
    await this.#take(rank);
    let due = performance.now() + MILLIS_PER_TURN;
    try {
      signal.throwIfAborted();
      return await work(async () => {
        if (performance.now() >= due) {
          await Promise.all([this.#take(rank), this.#passOn()]);
          due = performance.now() + MILLIS_PER_TURN;
        }
        signal.throwIfAborted();
      });
    } finally {
      void this.#passOn();
    }
  }

  #take(rank: number): Promise<void> {
    const turn = new Promise<void>((start) => this.#waiting.push({ rank, start }));
    if (!this.#isTaken) void this.#passOn();
    return turn;
  }

  async #passOn(): Promise<void> {
    this.#isTaken = true;
    await nextTask();
    const first = this.#waiting.findIndex((each) =>
      this.#waiting.every(({ rank }) => rank >= each.rank),
    );
    const [next] = this.#waiting.splice(first, 1);
    this.#isTaken = next !== undefined;
    next?.start();
  }
}
