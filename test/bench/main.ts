// Measures the production build in Chromium, beside its peers. See docs/performance.md.
// Usage: npm run bench [-- MEASURE... --rounds 5]
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { cityDay, cityMonth } from './measures/congestion.ts';
import { filterChange, reopening, studies } from './measures/exploring.ts';
import * as imports from './measures/imports.ts';
import { signInScripts } from './measures/sign-in.ts';
import { yearInBrowser, yearOnServer } from './measures/year.ts';
import { openLab } from './support/lab.ts';
import { describeMachine, markdownTable } from './support/table.ts';

const IN_BROWSER = new Map([
  ['simple', imports.millionSimple],
  ['csv', imports.millionRows],
  ['distinct-users', imports.distinctUsers],
  ['partner', imports.millionPartner],
  ['snapshots', imports.dayOfSnapshots],
  ['city-day', cityDay],
  ['city-month', cityMonth],
  ['year', yearInBrowser],
  ['year-server', yearOnServer],
  ['filter', filterChange],
  ['reopen', reopening],
  ['studies', studies],
  ['ten-million', imports.tenMillion],
  ['sign-in', signInScripts],
]);
const MEASURES = [...IN_BROWSER.keys(), 'collection'];

function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rounds: { type: 'string', default: '5' } },
  });
  const unknown = positionals.find((name) => !MEASURES.includes(name));
  if (unknown) throw new Error(`No measure is called "${unknown}": try ${MEASURES.join(', ')}.`);
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a whole number from 1.');
  return { chosen: positionals.length > 0 ? positionals : MEASURES, rounds: Number(values.rounds) };
}

async function measureInBrowser(names: string[], rounds: number) {
  const lab = await openLab();
  try {
    const rows = [];
    for (const name of names) {
      console.error(`Measuring ${name}`);
      rows.push(...(await IN_BROWSER.get(name)(lab, rounds)));
    }
    const version = await lab.withBrowser(({ context }) => context.browser().version());
    console.log(`Chromium ${version}, ${describeMachine()}. Medians of ${rounds} runs.

${markdownTable(['Measure', 'Result', 'Target', 'Verdict'], rows)}\n`);
  } finally {
    await lab.close();
  }
}

const { chosen, rounds } = readArguments();
const inBrowser = chosen.filter((name) => IN_BROWSER.has(name));
if (inBrowser.length > 0) await measureInBrowser(inBrowser, rounds);
if (chosen.includes('collection')) {
  // In a process of its own, whose heap the feeds have not filled.
  const script = fileURLToPath(new URL('collection.ts', import.meta.url));
  execFileSync(process.execPath, [...process.execArgv, script], { stdio: 'inherit' });
}
