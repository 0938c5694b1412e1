import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { jam, snapshotAt } from '../congestion/support.ts';
import { partner, simple } from '../import/support.ts';
import { WARDS } from '../studies/support.ts';
import { folderWith, milepost, spawned, start } from './support.ts';

const feed = [
  simple('bo', { country: 'US', type: 'accident', reliability: 2 }),
  simple('ada', { type: 'accident', reliability: 6 }),
  simple('ada', { type: null, reliability: 9 }),
  simple('cy', { country: null }),
];

async function report(files: Record<string, unknown>, ...flags: string[]) {
  const run = await milepost(['report', ...Object.keys(files), ...flags], folderWith(files));
  return { ...run, json: () => JSON.parse(run.stdout) };
}

describe('the result', () => {
  it('is JSON on standard output', async () => {
    const run = await spawned(['report', 'a.json', '--json'], folderWith({ 'a.json': feed }));
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(JSON.parse(run.stdout)).toEqual({
      records: { read: 4, kept: 3, rejected: 1, merged: 0, typeCompleted: 1 },
      averageReliability: { country: 'IL', value: 7.5 },
      topUsers: [
        { user: 'ada', count: 2 },
        { user: 'bo', count: 1 },
      ],
      topAccidentNotifier: { user: 'bo', count: 1 },
      typesByCountry: [
        { country: 'US', types: { accident: 1 } },
        { country: 'IL', types: { accident: 1, other: 1 } },
      ],
      rejectedByReason: [{ reason: 'No country', count: 1 }],
      snapshots: null,
      jams: null,
      incidents: { accidentReports: 2, count: 2, repeatedNotices: 0 },
      topRoads: [],
      filled: expect.objectContaining({ country: 3, position: 0 }),
    });
  });

  it('tells of snapshots and jams in words', async () => {
    const snapshots = [0, 30].map((minutes) => snapshotAt(minutes, { jams: [jam(1)] }));
    const { stdout } = await report({ 'a.json': JSON.stringify(snapshots) });
    expect(stdout).toContain('The feed was observed for 1 hour.');
    expect(stdout).toContain('that makes 0.5 km-hours.');
    expect(stdout).toContain('Most congested roads, in km-hours\n  0.5  Elm St, Easton\n');
  });

  it('counts by area, with a last row for what lies in none', async () => {
    const location = (x) => ({ location: { x, y: 0.5 } });
    const alerts = [0.5, 1.5, 1.6, 9].map((x) => partner(`a${x}`, location(x)));
    const folder = folderWith({ 'a.json': { alerts }, 'wards.json': WARDS, 'bad.kml': 'Hello' });
    const run = await milepost(['report', 'a.json', '--areas', 'wards.json', '--json'], folder);
    expect(JSON.parse(run.stdout).areas).toEqual([
      { name: 'Hill', alerts: 2, kmHours: null },
      { name: 'Harbour', alerts: 1, kmHours: null },
      { name: null, alerts: 1, kmHours: null },
    ]);
    expect(await milepost(['report', 'a.json', '--areas', 'bad.kml'], folder)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('bad.kml: This is not GeoJSON'),
    });
  });

  it('is text for people by default', async () => {
    const { stdout } = await report({ 'a.json': feed });
    expect(stdout).toContain('Average reliability in Israel\n  7.5\n');
    expect(stdout).toContain('Top accident reporter\n  1  bo\n');
    expect(stdout).toContain('  Israel: 1 accident, 1 other\n');
    expect(stdout).toContain('Top users\n  2  ada\n  1  bo\n');
  });

  it('has null for what does not exist, and notices on standard error', async () => {
    const alerts = [{ uuid: 'a', type: 'ACCIDENT' }];
    const run = await report({ 'a.json': { alerts } }, '--json');
    expect(run.stderr).toMatch(/^notice: .*Waze feed/);
    expect(run.json()).toMatchObject({
      averageReliability: { country: null, value: null },
      topUsers: [],
      topAccidentNotifier: null,
      typesByCountry: [{ country: null, types: { accident: 1 } }],
    });
  });

  it("lets nothing in users' text act on the terminal", async () => {
    const user = 'a\u001b[2J\n\u009b\u202eb';
    const files = { 'a.json': [simple(user)], 'b\u001b[2J.json': '' };
    const plain = await report(files);
    const json = await report(files, '--json');
    expect(plain.stdout).toContain('a\\u001b[2J\\u000a\\u009b\\u202eb');
    expect(plain.stderr + json.stdout).not.toMatch(/[^\n\x20-\x7e]/);
    expect(json.json().topUsers[0].user).toBe(user);
  });

  it('may be cut short by its reader', async () => {
    const child = start(['report', 'a.json'], folderWith({ 'a.json': feed }));
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
  });
});

describe('the flags', () => {
  it('choose the country and the required fields', async () => {
    const run = await report({ 'a.json': feed }, '--json', '--country', 'us', '--require', 'user');
    expect(run.json()).toMatchObject({
      records: { kept: 4 },
      averageReliability: { country: 'US', value: 2 },
    });
  });

  it('choose the list of country codes', async () => {
    const files = { 'a.json': { alerts: [partner('a', { country: 'ES' })] } };
    const runs = [
      await report(files, '--json'),
      await report(files, '--json', '--country-codes', 'iso'),
    ];
    const countries = runs.map((run) => run.json().averageReliability.country);
    expect(countries).toEqual(['SV', 'ES']);
  });

  it('settle the order of day and month', async () => {
    const files = { 'a.json': [simple('ada', { time: '03/04/2026 10:00' })] };
    const guessed = await report(files);
    const told = await report(files, '--date-order', 'mdy');
    expect(guessed.stderr).toMatch(/could be swapped/);
    expect(told.stderr).toBe('');
  });

  it('map fields that are not recognised', async () => {
    const files = { 'a.csv': 'Wer,Wo\nada,DE\n' };
    const flags = ['--map', 'user=Wer', '--map', 'country=Wo', '--require', 'none'];
    const unmapped = await report(files);
    const mapped = await report(files, '--json', ...flags);
    expect(unmapped).toMatchObject({ status: 1, stdout: '' });
    expect(unmapped.stderr).toMatch(/--map.*Wer, Wo/);
    expect(mapped.json().topUsers).toEqual([{ user: 'ada', count: 1 }]);
  });
});

describe('the paths', () => {
  it('may be folders, with links that loop', async () => {
    const folder = folderWith({ 'day/a.json': feed, 'day/late/b.json': [simple('di')] });
    symlinkSync(join(folder, 'day'), join(folder, 'day/late/loop'));
    const run = await milepost(['report', 'day', '--json'], folder);
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(JSON.parse(run.stdout).records.read).toBe(5);
  });

  it('cost only themselves, and the exit code, when missing or unreadable', async () => {
    const missing = await report({ 'a.json': feed }, 'gone.json', '--json');
    const empty = await report({ 'a.json': feed, 'b.json': '' }, '--json');
    expect(missing.stderr).toBe('error: gone.json: There is no such file or folder.\n');
    expect(empty.stderr).toMatch(/^error: b\.json: .*empty/);
    for (const run of [missing, empty])
      expect([run.status, run.json().records.read]).toEqual([1, 4]);
  });

  it('give no result when there is nothing to read', async () => {
    expect(await milepost(['report', '.'], folderWith({}))).toEqual({
      status: 1,
      stdout: '',
      stderr: 'error: There are no files to read.\n',
    });
  });
});

describe('--filter', () => {
  const inLima = (id, type, hour) =>
    partner(id, {
      type,
      street: 'Elm St',
      city: 'Lima',
      location: { x: -77, y: -12 },
      pubMillis: Date.UTC(2026, 2, 3, hour),
    });
  const files = {
    'a.json': [inLima('a', 'JAM', 2), inLima('b', 'JAM', 9), inLima('c', 'POLICE', 2)],
  };

  it('narrows the answers in the data’s own zone, and leaves the counts of the import', async () => {
    const run = await report(files, '--json', '--filter', 'type=jam&to=2026-03-02');
    expect(run.json()).toMatchObject({
      records: { kept: 3 },
      topRoads: [{ street: 'Elm St', cities: ['Lima'], alerts: 1 }],
    });
    expect(
      (await report(files, '--json', '--filter', 'to=2026-03-02&zone=UTC')).json().topRoads,
    ).toEqual([]);
  });

  it.each(['typ=jam', 'hour=25', 'inArea=Harbour'])('takes %s for wrong usage', async (filter) => {
    expect(await report(files, '--filter', filter)).toMatchObject({ status: 2, stdout: '' });
  });
});
