import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { manySimple, PARTNER_ALERT } from '../feeds/fixtures.ts';
import { sourceOf } from '../../src/analysis/dataset/segments.ts';
import { alertsOf } from '../import/support.ts';

const COUNT = 60_000;
const partner = (index) => ({ ...PARTNER_ALERT, uuid: `id-${index}` });
const FEEDS = {
  'a JSON array': JSON.stringify(manySimple(COUNT)),
  'JSON Lines': manySimple(COUNT)
    .map((each) => JSON.stringify(each))
    .join('\n'),
  'an indented snapshot': JSON.stringify(
    { alerts: Array.from({ length: COUNT }, (_, index) => partner(index)) },
    null,
    1,
  ),
};
const CSV = [
  'country,reliability,user,type,time',
  ...manySimple(COUNT).map((each) => Object.values(each)),
].join('\n');

/** Imports with modules of its own, so that the scanner is compiled anew. */
async function importText(text: string) {
  const { importFiles } = await import('../../src/analysis/import/import-files.ts');
  return importFiles([new File([text], 'feed')]);
}

/** Counts the records that the scanner's own functions take. */
function watchScanner() {
  const counts = { skimmed: 0, scanned: 0 };
  const { Instance } = WebAssembly;
  vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    const { exports } = new Instance(module, imports);
    const counting =
      (scan) =>
      (...args) =>
        scan(...args) && (counts.scanned += args[2]);
    const skimJson = (...args) => {
      const found = exports.skimJson(...args);
      counts.skimmed += found;
      return found;
    };
    return {
      exports: {
        ...exports,
        skimJson,
        scanJson: counting(exports.scanJson),
        scanCsv: counting(exports.scanCsv),
      },
    };
  });
  return counts;
}

beforeEach(() => vi.resetModules());
afterEach(() => vi.restoreAllMocks());

it.each(Object.entries(FEEDS))('skims and scans every record of %s', async (_, text) => {
  const counts = watchScanner();
  await importText(text);
  expect(counts).toEqual({ skimmed: COUNT, scanned: COUNT });
});

it('scans every row of a plain table', async () => {
  const counts = watchScanner();
  await importText(CSV);
  expect(counts.scanned).toBe(COUNT);
});

it.each([FEEDS['an indented snapshot'], CSV])(
  'reads the same where WebAssembly is forbidden (%#)',
  async (text) => {
    const scanned = await importText(text);
    vi.resetModules();
    const compile = vi
      .spyOn(WebAssembly, 'compile')
      .mockRejectedValue(new WebAssembly.CompileError());
    const parsed = await importText(text);
    expect(compile).toHaveBeenCalledOnce();
    expect(parsed.log).toEqual(scanned.log);
    expect(JSON.stringify(await alertsOf({ source: sourceOf(parsed.data) }))).toBe(
      JSON.stringify(await alertsOf({ source: sourceOf(scanned.data) })),
    );
  },
);
