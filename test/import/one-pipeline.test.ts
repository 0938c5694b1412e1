import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createReport } from '../../src/analysis/report/report.ts';
import { collect } from '../../src/collection/index.ts';
import * as waze from '../../src/waze/index.ts';
import { withoutMissing } from '../table/support.ts';
import { alertsOf, importAll, jsonFile } from './support.ts';

const sometimes = <T>(...values: T[]) => fc.option(fc.constantFrom(...values), { freq: 6 });
const common = {
  country: sometimes('IL', 'US', 'FR'),
  reliability: sometimes<number | string>(0, 6.5, 10, 'high'),
  type: sometimes('ACCIDENT', 'JAM', '__proto__'),
};
const user = sometimes('ada', 'bo', '7', 'constructor');
const simpleFeed = fc.array(fc.record({ ...common, user }), { minLength: 1 });
const liveMap = fc.record({
  alerts: fc.array(
    fc.record({
      ...common,
      uuid: sometimes('a', 'b', 'c', 'd', 'e'),
      reportBy: user,
      street: sometimes('High Street', 'הרצל'),
      pubMillis: sometimes(1_767_258_000_000, 1_767_258_060_000),
    }),
  ),
});
// Copies are left out: the import skips them, and the library has one file at a time.
const drops = fc
  .uniqueArray(fc.oneof(simpleFeed, liveMap), { minLength: 1, selector: JSON.stringify })
  .map((feeds) => feeds.map((feed, index) => jsonFile(`${index + 10}.json`, feed)));

async function throughLibrary(files: File[]) {
  const read = collect(await Promise.all(files.map((file) => waze.enumerateWaze(file)))).flatMap(
    (alerts) => alerts.all(),
  );
  const clean = waze.cleanNoise(read);
  return { read, clean, kept: waze.mergeRepeats(waze.completeValues(clean)) };
}

it('gives the table the alerts that the library gives, and accounts for the rest', async () => {
  await fc.assert(
    fc.asyncProperty(drops, async (files) => {
      const { read, clean, kept } = await throughLibrary(files);
      const result = await importAll(files);
      expect(await alertsOf(result)).toEqual(
        kept.map((alert) => withoutMissing({ ...alert, requiredFields: null })).all(),
      );
      expect(result.summary.records).toEqual({
        read: read.length,
        rejected: read.length - clean.length,
        merged: clean.length - kept.length,
        kept: kept.length,
        typeCompleted: kept.where('type', 'other').length,
      });
    }),
    { numRuns: 60 },
  );
});

it('gives the report the answers that the library gives', async () => {
  await fc.assert(
    fc.asyncProperty(drops, async (files) => {
      const { kept } = await throughLibrary(files);
      const { report } = await createReport(files, { country: 'IL' });
      expect(report.averageReliability.value).toBe(waze.getAverageReliability(kept));
      expect(report.topUsers.map(({ user }) => user)).toEqual(waze.getTop100Users(kept).all());
      expect(report.topAccidentNotifier?.user ?? null).toBe(waze.getTopAccidentNotifier(kept));
      expect(JSON.stringify(report.typesByCountry)).toBe(
        JSON.stringify(
          waze.getAlertTypesByCountry(kept).map(({ country, data }) => ({ country, types: data })),
        ),
      );
    }),
    { numRuns: 60 },
  );
});
