import { expect, it, vi } from 'vitest';
import { openAlerts } from '../../src/analysis/engine/stored/open-alerts.ts';
import { OpenDataset } from '../../src/analysis/queries/open-dataset.ts';
import { openQueries, queryTable } from '../../src/analysis/queries/query-table.ts';
import { snapshotOfDay } from '../api/data.ts';
import { importAll } from '../import/support.ts';
import { EVERYTHING, times } from './support.ts';

const ASKING = { signal: new AbortController().signal };
const { source } = await importAll(times(70, snapshotOfDay));
const whole = await openQueries(source);

it('gives the same figures before it has read the alerts’ details', async () => {
  const alerts = await openAlerts(source, 0);
  const queries = queryTable(alerts, null, source);
  expect(alerts.table.id).toBeNull();
  expect([queries.overview(EVERYTHING), await queries.filled()]).toEqual([
    whole.overview(EVERYTHING),
    await whole.filled(),
  ]);
  await alerts.loadDetails();
  const page = { ...EVERYTHING, offset: 0, limit: 99 };
  expect(queries.page(page)).toEqual(whole.page(page));
});

it('answers for its last month from those days alone, until a question needs the others', async () => {
  const read = vi.fn(source.read);
  const dataset = new OpenDataset();
  // Only the counts in its list say that a dataset is long.
  dataset.open({
    ...source,
    read,
    segments: source.segments.map((each) => ({ ...each, alerts: 20_000 })),
  });
  const lastMonth = { filter: { dates: { from: '2026-02-13' } }, zone: 'America/Los_Angeles' };
  expect(await dataset.ask('profile', undefined, ASKING)).toMatchObject({ isPartial: true });
  expect((await dataset.ask('overview', lastMonth, ASKING)).matched).toBe(
    whole.overview(lastMonth).matched,
  );
  expect(new Set(read.mock.calls.map(([id]) => id)).size).toBe(33);

  expect(await dataset.ask('overview', EVERYTHING, ASKING)).toEqual(whole.overview(EVERYTHING));
  expect(await dataset.ask('profile', undefined, ASKING)).toEqual(await whole.profile());
});
