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

/** Each contender's runs, by name. They take turns, as in `race`. */
export async function takeTurns(contenders: Record<string, () => Promise<object>>, rounds: number) {
  const names = Object.keys(contenders);
  const runs = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const run = await contenders[name]();
      console.error(`  ${name}: ${run.ms.toFixed(0)} ms`);
      runs[name].push(run);
    }
  }
  return runs;
}

export function median(runs: object[], field = 'ms'): number {
  const sorted = runs.map((run) => run[field]).sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
