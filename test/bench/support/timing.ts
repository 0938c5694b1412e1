/**
 * The best time of each contender, in milliseconds. They take turns, and a different one starts
 * each round, so that a busy moment or another's garbage does not always fall on the same one.
 */
export function race(contenders: Map<string, () => unknown>, rounds: number): Map<string, number> {
  const entries = [...contenders];
  const best = new Map(entries.map(([name]) => [name, Infinity]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const [name, run] = entries[(round + turn) % entries.length];
      const start = performance.now();
      run();
      best.set(name, Math.min(best.get(name), performance.now() - start));
    }
  }
  return best;
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
