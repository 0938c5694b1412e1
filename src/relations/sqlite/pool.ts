/** Lends each of its items to one borrower at a time. Borrowers wait in the order they came. */
export class Pool<T> {
  readonly #size: number;
  readonly #create: () => T;
  readonly #idle: T[] = [];
  readonly #waiting = new Set<(item: T) => void>();
  #created = 0;

  /** Items are created as they are needed, up to `size`. */
  constructor(size: number, create: () => T) {
    this.#size = size;
    this.#create = create;
  }

  async use<R>(work: (item: T) => R | Promise<R>): Promise<R> {
    const item = this.#take() ?? (await new Promise<T>((resolve) => this.#waiting.add(resolve)));
    try {
      return await work(item);
    } finally {
      const [next] = this.#waiting;
      if (next && this.#waiting.delete(next)) next(item);
      else this.#idle.push(item);
    }
  }

  #take(): T | undefined {
    if (this.#idle.length > 0 || this.#created === this.#size) return this.#idle.pop();
    const item = this.#create();
    this.#created++;
    return item;
  }
}
