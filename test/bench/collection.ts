// Compares the Collection with lodash, es-toolkit and collect.js.
// Usage: npm run bench:collection [-- --sizes 100000,1000000 --rounds 7 --lodash-only]
import { createHash } from 'node:crypto';
import { parseArgs } from 'node:util';
import { bundleCollection } from '../collection/bundle.ts';
import { makeRecords, operationsOn } from './collection-operations.ts';
import { describeMachine, markdownTable } from './support/table.ts';
import { geometricMean, race } from './support/timing.ts';

const { values: options } = parseArgs({
  options: {
    sizes: { type: 'string', default: '100000,1000000' },
    rounds: { type: 'string', default: '7' },
    'lodash-only': { type: 'boolean', default: false },
  },
});
const peers = options['lodash-only'] ? ['lodash'] : ['lodash', 'es-toolkit', 'collect.js'];

/** Collections write themselves as their contents, so equal answers give equal digests. */
function digest(answer: unknown): string {
  return createHash('sha1').update(JSON.stringify(answer)).digest('hex');
}

/** Runs each contender once: those that give our answer go on, and the others get a reason. */
function qualify(operation: string, contenders: Record<string, (() => unknown) | null>) {
  const expected = digest(contenders.milepost());
  const runners = new Map<string, () => unknown>();
  const excuses = new Map<string, string>();
  for (const name of ['milepost', ...peers]) {
    const run = contenders[name];
    try {
      if (!run) excuses.set(name, 'not run');
      else if (digest(run()) === expected) runners.set(name, run);
      else throw new Error(`${name} gives another answer for ${operation}.`);
    } catch (error) {
      if (name !== 'collect.js' || !(error instanceof RangeError)) throw error;
      excuses.set(name, 'overflows');
    }
  }
  return { runners, excuses };
}

// The bundle is what users run; tsx would add wrappers of its own to the source.
const { code, gzippedBytes } = await bundleCollection();
const { collect } = await import(
  `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
);

const rows: string[][] = [];
const lodashRatios: number[] = [];
for (const size of options.sizes.split(',').map(Number)) {
  for (const [operation, contenders] of Object.entries(operationsOn(makeRecords(size), collect))) {
    console.error(`Measuring ${operation} on ${size.toLocaleString('en')} records`);
    const { runners, excuses } = qualify(operation, contenders);
    const times = race(runners, Number(options.rounds));
    const ratioTo = (peer: string) => times.get('milepost') / times.get(peer);
    lodashRatios.push(ratioTo('lodash'));
    rows.push([
      operation,
      size.toLocaleString('en'),
      times.get('milepost').toFixed(1),
      ...peers.map((peer) => excuses.get(peer) ?? ratioTo(peer).toFixed(2)),
    ]);
  }
}

const header = ['Operation', 'Records', 'Milepost (ms)', ...peers.map((peer) => `÷ ${peer}`)];
console.log(`${describeMachine()}. Best of ${options.rounds} runs; below 1, Milepost is faster.

${markdownTable(header, rows)}

Geometric mean over lodash: ${geometricMean(lodashRatios).toFixed(2)} (goal: 1.0 or less).
Worst over lodash: ${Math.max(...lodashRatios).toFixed(2)} (goal: 1.5 or less).
Size, minified and gzipped: ${gzippedBytes.toLocaleString('en')} bytes (goal: under 11,500).`);
