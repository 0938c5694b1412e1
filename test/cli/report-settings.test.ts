import { describe, expect, it } from 'vitest';
import { enumerateWaze } from '../../src/waze/index.ts';
import { folderWith, milepost } from './support.ts';

async function report(table: string, ...flags: string[]) {
  const run = await milepost(['report', 'a.csv', ...flags], folderWith({ 'a.csv': table }));
  return { ...run, json: () => JSON.parse(run.stdout) };
}

describe('a default type', () => {
  const PLACES = 'time,lat,lon\n2026-01-05 08:00,40.1,-75.1\n2026-01-05 09:00,40.2,-75.2';

  it('is offered for a file of times and positions, and applied', async () => {
    const before = await report(PLACES, '--json');
    expect(before.json().typesByCountry).toEqual([{ country: null, types: { other: 2 } }]);
    expect(before.stderr).toContain('--default-type');
    const after = await report(PLACES, '--json', '--default-type', 'Accidente');
    expect(after.json().typesByCountry).toEqual([{ country: null, types: { accident: 2 } }]);
    expect(after.stderr).not.toContain('--default-type');
  });

  it('goes with a time and a position that were mapped', async () => {
    const flags = ['--map', 'time=a', '--map', 'latitude=b', '--map', 'longitude=c'];
    const table = PLACES.replace('time,lat,lon', 'a,b,c');
    const run = await report(table, '--json', '--default-type', 'police', ...flags);
    expect(run.json()).toMatchObject({
      typesByCountry: [{ types: { police: 2 } }],
      filled: { time: 2, position: 2 },
    });
  });

  it('may be a subtype, and leaves alone the alerts that have a type', async () => {
    const table = 'uuid,type,subtype\na,,\nb,JAM,\nc,,HAZARD_ON_SHOULDER';
    const alerts = await enumerateWaze(table, { defaultType: 'HAZARD_ON_ROAD_POT_HOLE' });
    expect(alerts.all()).toMatchObject([
      { type: 'hazard', subtype: 'HAZARD_ON_ROAD_POT_HOLE' },
      { type: 'jam', subtype: undefined },
      { type: 'hazard', subtype: 'HAZARD_ON_SHOULDER' },
    ]);
  });

  it('does not pass to the next file that is read', async () => {
    const table = 'uuid,type\na,\nb,JAM';
    await enumerateWaze(table, { defaultType: 'police' });
    expect((await enumerateWaze(table)).pluck('type').all()).toEqual([null, 'jam']);
  });

  it('must be a word', async () => {
    expect(await report(PLACES, '--default-type', ' ')).toMatchObject({ status: 2, stdout: '' });
    await expect(enumerateWaze(PLACES, { defaultType: '' })).rejects.toThrow('takes a word');
  });
});

describe('a jam’s fields', () => {
  it('can be mapped in a table with no known name', async () => {
    const flags = ['--map', 'jam.length=Queue (km)', '--map', 'jam.street=Where'];
    const run = await report('Where,Queue (km)\nElm St,1.5\nOak St,', '--json', ...flags);
    expect(run.json()).toMatchObject({
      records: { read: 0 },
      jams: { read: 2, kept: 1, km: 1.5, topStreets: [{ street: 'Elm St' }] },
    });
  });

  it('are asked for when the length is missing', async () => {
    const table = 'street,speedKMH,queue\nElm St,9,500';
    expect((await report(table)).stderr).toContain('--map jam.length=COLUMN');
    const run = await report(table, '--json', '--map', 'jam.length=queue');
    expect([run.json().jams.km, run.stderr]).toEqual([0.5, '']);
  });

  it('can be left unread, so that the line gives the length', async () => {
    const table = 'length,geo\n7,"LINESTRING(10 0, 10 0.009)"';
    expect((await report(table, '--json', '--map', 'jam.length=')).json().jams.km).toBe(1.001);
  });

  it('say when a mapped column is missing', async () => {
    const run = await report('street,length,delay\nElm St,500,60', '--map', 'jam.length=Queue');
    expect(run.stderr).toContain('Queue');
  });
});

describe('a time of collection', () => {
  const tableWith = (column, times) =>
    `uuid,length,delay,${column}\n${times.map((time) => `7,500,60,${time}`).join('\n')}`;
  const TIMES = ['2026-01-05 08:00:00 UTC', '2026-01-05 08:02:00 UTC'];

  it.each([
    ['ts', TIMES],
    ['fetched_at', [1_767_600_000, 1_767_600_120]],
    ['Data', ['13/01/2026 08:00', '13/01/2026 08:02']],
    ['when', ['1/13/26 8:00 AM', '1/13/26 8:02 AM']],
  ])('is suggested in the column %s, and then read', async (column, times) => {
    const before = await report(tableWith(column, times), '--json');
    expect(before.json().jams).toMatchObject({ kept: 1, merged: 1 });
    expect(before.stderr).toMatch(new RegExp(`column ${column} .*--snapshot-column`));
    const after = await report(tableWith(column, times), '--json', '--snapshot-column', column);
    expect(after.json()).toMatchObject({ jams: { kept: 2 }, snapshots: { usualSeconds: 120 } });
    expect(after.stderr).not.toContain('--snapshot-column');
  });

  it('is not suggested in the time that a jam began', async () => {
    expect((await report(tableWith('pub_utc_date', TIMES))).stderr).not.toContain('--snapshot');
  });
});

it('gives the reasons for which jams were rejected', async () => {
  const table = 'street,length,delay\nElm St,500,60\nOak St,,60';
  const { rejectedByReason } = (await report(table, '--json')).json().jams;
  expect(rejectedByReason).toEqual([{ reason: expect.stringContaining('length'), count: 1 }]);
  expect((await report(table)).stdout).toContain(`rejected (${rejectedByReason[0].reason}: 1)`);
});
