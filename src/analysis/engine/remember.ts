/** Computes a result once for each object, and lets it go with the object. Columns never change. */
export function remember<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = compute(key)));
    return result;
  };
}

/** Keeps the values used most recently, for as long as their weights fit a budget. */
export class RecentCache<Value> {
  readonly #values = new Map<string, Value>();
  readonly #budget: number;
  readonly #weigh: (value: Value) => number;
  #weight = 0;

  constructor(budget: number, weigh: (value: Value) => number = () => 1) {
    this.#budget = budget;
    this.#weigh = weigh;
  }

  get(key: string, compute: () => Value): Value {
    const value = this.#values.get(key) ?? compute();
    if (!this.#values.delete(key)) this.#weight += this.#weigh(value);
    this.#values.set(key, value);

    for (const [oldKey, old] of this.#values) {
      if (this.#weight <= this.#budget) break;
      this.#values.delete(oldKey);
      this.#weight -= this.#weigh(old);
    }
    return value;
  }
}

/** Loads something the first time that it is asked for. After a failure, it tries again. */
export function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}
