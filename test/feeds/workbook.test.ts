import { unzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { workbookOf } from './binary-files.ts';
import { alertsIn, bytesOf, read } from './read.ts';

const HEADER = ['Country', 'Reliability', 'User', 'Type'];

it('reads the sheets that hold alerts, under their titles, and skips the others', async () => {
  const { alerts, positions, reports, codes } = await read(
    await workbookOf({
      Summary: [
        ['Country', 'Type', 'Count'],
        ['IL', 'jam', 2],
      ],
      March: [['Alerts, "March"'], [null], HEADER, ['IL', 7.5, 'Zoë,\nB', 'JAM']],
      April: [HEADER, ['FR', 0, 12, null]],
    }),
  );
  expect(alerts).toMatchObject([
    { country: 'IL', reliability: 7.5, user: 'Zoë,\nB', type: 'jam' },
    { country: 'FR', reliability: 0, user: '12' },
  ]);
  expect([positions, codes]).toEqual([[4, 2], ['sheets-skipped']]);
  expect(reports).toMatchObject([
    { name: 'alerts/Summary', skipped: true },
    { name: 'alerts/March', dialect: { convertedFrom: 'xlsx' } },
    { name: 'alerts/April' },
  ]);
});

it.each([
  [
    ['2026-03-04T08:10:00', '2026-03-05T00:00:00'],
    ['2026-03-04T08:10:00', '2026-03-05T00:00:00'],
  ],
  [['2026-03-04T00:00:00'], ['2026-03-04']],
  [['1899-12-30T08:11:00'], ['8:11:00']],
])('reads the date cells %j as the sheet shows them', async (cells, times) => {
  const rows = cells.map((cell) => ['JAM', new Date(`${cell}Z`)]);
  const alerts = await alertsIn(await workbookOf({ Sheet: [['Type', 'Time'], ...rows] }));
  expect(alerts.map(({ time }) => time)).toEqual(times);
});

it('offers a mapping where no sheet has known names', async () => {
  const { failure, preview } = await read(
    await workbookOf({
      Lap: [
        ['orszag', 'ki'],
        ['HU', 'a'],
      ],
    }),
  );
  expect([failure.code, preview.columns]).toEqual(['unrecognised-fields', ['orszag', 'ki']]);
});

it('names a workbook that is damaged, and one that is too large', async () => {
  const parts = unzipSync(await workbookOf({ Sheet: [HEADER] }));
  const broken = zipSync({ ...parts, 'xl/workbook.xml': bytesOf('<work') });
  expect((await read(broken)).failure.message).toContain('workbook');

  const large = Buffer.from(zipSync({ ...parts, padding: new Uint8Array(2 ** 21) }, { level: 0 }));
  large.writeUInt32LE(251 * 2 ** 20, large.indexOf('PK\x01\x02') + 24);
  expect((await read(large)).failure.message).toContain('limit of 250 MB');
});
