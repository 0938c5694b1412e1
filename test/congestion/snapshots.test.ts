import { describe, expect, it } from 'vitest';
import { observedTime } from '../../src/analysis/engine/time/observed-time.ts';
import { timeInName } from '../../src/feeds/values/time.ts';
import { lines } from '../feeds/read.ts';
import { alertsOf, importAll, jsonFile, partner } from '../import/support.ts';
import { at, filesOf, jam, MINUTE, queriesOn, reportOn, snapshotAt, textFile } from './support.ts';

const iso = (minutes: number) => new Date(at(minutes)).toISOString();
const alertAt = (uuid: string, minutes: number) => partner(uuid, { pubMillis: at(minutes) });
const snapshotsIn = async (files: File[], settings?) =>
  (await reportOn(files, settings)).report.snapshots;

describe("a snapshot's time", () => {
  it('is its end, or else its start, on each line, with or without records', async () => {
    const text = lines([
      { startTimeMillis: at(-1), endTimeMillis: at(0), alerts: [alertAt('a', 0)] },
      { alerts: [], startTimeMillis: String(at(2)) },
      { endTimeMillis: at(4) },
      { data: { jams: [jam(1)] }, endTimeMillis: { $numberLong: String(at(6)) } },
    ]);
    expect(await snapshotsIn([textFile('1543579738.json', text)])).toEqual({
      count: 4,
      first: iso(0),
      last: iso(6),
      usualSeconds: 120,
      gaps: 0,
      observedHours: 8 / 60,
    });
  });

  it('is in a column only if the user says so', async () => {
    const table = [
      textFile(
        'jams',
        `uuid,length,speed,ts\n1,600,2,${iso(0)}\n2,600,2,${iso(0)}\n1,600,2,${iso(5)}`,
      ),
    ];
    expect(await snapshotsIn(table)).toBeNull();
    expect((await reportOn(table, { snapshotColumn: 'ts' })).report).toMatchObject({
      snapshots: { count: 2, usualSeconds: 300 },
      jams: { kept: 3, kmHours: expect.closeTo(0.15) },
    });
  });

  it.each([
    ['1543579738.json', '2018-11-30T12:08:58Z'],
    ['feed-1543579738123.json', '2018-11-30T12:08:58.123Z'],
    ['wazedata_2019_01_31_16_10_00_000.json', '2019-01-31T16:10:00'],
    ['day.zip/town_20250414-135522.xml', '2025-04-14T13:55:22'],
    ['2018-10-15-20-15.json.gz', '2018-10-15T20:15:00'],
    ['Lima 2018-10-03 16:21:45.json', '2018-10-03T16:21:45'],
    ['20261221T051000Z.json.gz', '2026-12-21T05:10:00Z'],
    ['2026-01-31T16:10:00-03:00.json', '2026-01-31T19:10:00Z'],
    ['2026-01-31.json', null],
    ['2026-01-31_16-10/alerts.json', null],
    ['2025-01-01_2025-01-31.json', null],
    ['2026013116.json', null],
    ['2026-01-31_25-10.json', null],
  ])('in the name %s is %s', (name, time) => {
    const expected = time && {
      millis: Date.parse(time.replace(/Z?$/, 'Z')),
      isLocal: !time.endsWith('Z'),
    };
    expect(timeInName(name) ?? null).toEqual(expected);
  });

  it('is not taken from the name of a table, nor of a file that is cut off', async () => {
    const table = textFile('1543579738.csv', 'uuid,type\na,JAM');
    const cut = textFile('1543579838.json', `[${JSON.stringify(partner('b'))},{"uu`);
    expect(await snapshotsIn([table, cut])).toBeNull();
  });

  it('gets its zone from the newest reports, with a notice', async () => {
    const files = [
      jsonFile('2026-01-05_03-00.json', [alertAt('a', -40)]),
      jsonFile('2026-01-05_03-05.json', [alertAt('b', 3)]),
    ];
    const { report, summary } = await reportOn(files);
    expect(report.snapshots).toMatchObject({ first: iso(0), last: iso(5) });
    expect(summary.notices.at(-1)).toMatchObject({
      code: 'snapshot-offset',
      details: ['UTC−05:00'],
    });
  });

  it('stays as it is written where nothing shows its zone', async () => {
    const { report, summary } = await reportOn([jsonFile('2026-01-05_03-00.json', { alerts: [] })]);
    expect([report.snapshots.first, summary.notices.at(-1).code]).toEqual([
      '2026-01-05T03:00:00.000',
      'snapshot-zone',
    ]);
  });
});

describe('a copy under another time', () => {
  const copies = (content) =>
    [0, 2].map((minutes) => jsonFile(`${at(minutes) / 1000}.json`, content));

  it('counts as observed, and shows that its alerts were still there', async () => {
    const result = await importAll(copies({ alerts: [alertAt('a', 0)] }));
    expect(result.summary).toMatchObject({
      snapshots: { count: 2 },
      records: { read: 1 },
      files: [{}, { skipped: true }],
    });
    expect(await alertsOf(result)).toMatchObject([
      { sightings: 1, lastSeen: at(2), inLastSnapshot: true },
    ]);
  });

  it.each([{ jams: [jam(1)] }, snapshotAt(0)])(
    'does not count when it is stale: %j',
    async (content) => {
      expect(await snapshotsIn(copies(content))).toMatchObject({ count: 1, observedHours: null });
    },
  );
});

it.each([
  [[0, 2, 4, 6], 2, 0, 8],
  [[0, 2, 12], 2, 0, 14],
  [[0, 2, 13], 2, 1, 6],
  [[0, 20, 40, 90, 141], 20, 1, 130],
])(
  'snapshots at %j minutes are usually %i apart, with %i gaps in %i minutes',
  (minutes, usual, gaps, total) => {
    const observed = observedTime(Float64Array.from(minutes, at));
    expect([observed.usual / MINUTE, observed.gaps.length, observed.total / MINUTE]).toEqual([
      usual,
      gaps,
      total,
    ]);
  },
);

it('warns when snapshots are too far apart to catch most alerts', async () => {
  const codesAt = async (minutes) =>
    (await reportOn(filesOf(snapshotAt(0), snapshotAt(minutes)))).summary.notices.map(
      ({ code }) => code,
    );
  expect(await codesAt(15)).not.toContain('sparse-snapshots');
  expect(await codesAt(16)).toContain('sparse-snapshots');
});

it('extends the alerts, the jams and the observed time when files are added, in any order', async () => {
  const [early, middle, late] = filesOf(
    snapshotAt(0, { alerts: [alertAt('a', 0), alertAt('b', 0)], jams: [jam(1)] }),
    snapshotAt(2, { alerts: [alertAt('a', 0)], jams: [jam(1, { length: 700 })] }),
    snapshotAt(4, { alerts: [alertAt('a', 0)], jams: [jam(1), jam(2)] }),
  );
  const added = await importAll([early, late], { base: await importAll([middle]) });
  expect(added.summary).toMatchObject({
    jams: { kept: 4 },
    snapshots: { count: 3, observedHours: 0.1, sources: { wrapper: 3 } },
  });
  expect(await alertsOf(added)).toMatchObject([
    { id: 'a', firstSeen: at(0), lastSeen: at(4), inLastSnapshot: true },
    { id: 'b', firstSeen: at(0), lastSeen: at(0), inLastSnapshot: false },
  ]);
});

describe('rates', () => {
  const WEEK = 7 * 24 * 60;
  /** The hour from eight o'clock is watched on two Mondays and one Tuesday, with two alerts each. */
  const watched = [0, 24 * 60, WEEK].flatMap((start) =>
    [5, 15, 25, 35, 45, 55].map((minutes) =>
      snapshotAt(start + minutes, {
        alerts: [alertAt('old', -600), alertAt(`${start}-${minutes < 30}`, start + 5)],
      }),
    ),
  );
  const scope = (filter = {}) => ({ filter, zone: 'UTC' });

  it('are the same for an hour that was watched twice, and absent for one that never was', async () => {
    const { week, timeline } = (await queriesOn(filesOf(...watched))).overview(scope());
    expect([week.grid[0][8], week.grid[1][8]]).toEqual([4, 2]);
    expect(week.rates.rates.flat().filter((rate) => rate !== null)).toEqual([
      expect.closeTo(2),
      expect.closeTo(2),
    ]);
    const observed = timeline.buckets.slice(-8).map((bucket) => Math.round(bucket.observed * 24));
    expect(observed).toEqual([1, 1, 0, 0, 0, 0, 0, 1]);
  });

  it('are compared over the hours that the week before also observed', async () => {
    const { comparison } = (await queriesOn(filesOf(...watched))).overview(
      scope({ dates: { from: '2026-01-12', to: '2026-01-18' } }),
    );
    expect(comparison).toMatchObject({
      basis: 'snapshots',
      current: { count: 2, hours: expect.closeTo(1) },
      previous: { count: 2, hours: expect.closeTo(1) },
    });
  });

  it('leave out the alerts of a file that is no snapshot, and keep the gaps', async () => {
    const queries = await queriesOn(filesOf(...watched, [alertAt('z', 5)]));
    const { week, observed, notInSnapshots } = await queries.overview(scope());
    expect([week.rates.rates[0][8], week.rates.rates[2][3]]).toEqual([expect.closeTo(2), null]);
    expect(observed).toMatchObject({ hours: expect.closeTo(3), areDaysWhole: false });
    expect(notInSnapshots).toBe(1);
  });
});

it('takes two snapshots a month apart for two hours', async () => {
  const { report } = await reportOn(filesOf(snapshotAt(0), snapshotAt(30 * 1440)));
  expect(report.snapshots).toMatchObject({ gaps: 1, observedHours: 2 });
});

it.each([
  [5000, 10, true],
  [1200, 3800, true],
  [4999, 0, false],
  [5001, 0, false],
])('says of %i alerts and %i jams that they may be cut off: %s', async (alerts, jams, isSaid) => {
  const snapshot = snapshotAt(0, {
    alerts: Array.from({ length: alerts }, (_, id) => alertAt(`a${id}`, 0)),
    jams: Array.from({ length: jams }, (_, id) => jam(id)),
  });
  const { summary } = await reportOn(filesOf(snapshot));
  expect(summary.notices.some(({ code }) => code === 'feed-cap')).toBe(isSaid);
});
