import { joinTables } from '../../src/analysis/dataset/whole-dataset.ts';
import { describe, expect, it } from 'vitest';
import { openRejected } from '../../src/analysis/engine/stored/segment.ts';
import { enumerateWaze } from '../../src/waze/index.ts';
import { geoRss, GEORSS_ITEM } from '../feeds/fixtures.ts';
import { importAll, jsonFile, partner } from '../import/support.ts';
import { at, filesOf, jam, point, queriesOn, reportOn, snapshotAt, textFile } from './support.ts';

const json = JSON.stringify;
const EVERYTHING = { filter: {}, zone: 'UTC' };
const { line, ...fields } = jam(7);
const feature = (
  properties,
  geometry = {
    type: 'LineString',
    coordinates: [
      [10, 0],
      [10.001, 0],
    ],
  },
) => ({
  type: 'Feature',
  properties,
  geometry,
});
const quoted = (text: string) => `"${text.replaceAll('"', '""')}"`;

describe('a jam', () => {
  it.each([
    ['in a snapshot', json({ jams: [jam(7)] })],
    [
      'in an indented snapshot inside a wrapper',
      json({ data: { jams: [jam(7)], alerts: [] } }, null, 1),
    ],
    [
      'in a snapshot that was encoded twice',
      json(json({ alerts: [partner('a')], jams: [jam(7)] })),
    ],
    ['in a list of its own', json([jam(7)])],
    ['as a GeoJSON line', json({ features: [feature(fields)] })],
    ['as GeoJSON under jams', json({ jams: { features: [feature(fields)] } })],
    ['with its speed in metres a second', json([{ ...jam(7), speedKMH: undefined, speed: 2.5 }])],
    [
      'as a GeoRSS item, latitude first',
      geoRss(
        GEORSS_ITEM,
        `<item><georss:line>0 10 0 10.001</georss:line><linqmap:street>Elm St</linqmap:street><linqmap:city>Easton</linqmap:city>
        <linqmap:length>500</linqmap:length><linqmap:speed>2.5</linqmap:speed><linqmap:delay>60</linqmap:delay></item>`,
      ),
    ],
    [
      'in a BigQuery table',
      'city,street,length,speedKMH,delay,geo\nEaston,Elm St,500,9,60,"LINESTRING(10 0, 10.001 0)"',
    ],
    [
      'in a database table',
      `uuid,city,street,length,speed_kmh,delay,blocking_alert_id,line\n7,Easton,Elm St,500,9,60,\\N,${quoted(json(line))}`,
    ],
    [
      'in one table with alerts, as R writes it',
      `uuid,type,reliability,city,street,length,speedKMH,delay,line\na,JAM,7,NA,NA,NA,NA,NA,NA\n7,NONE,NA,Easton,Elm St,500,9,60,"${json(line).replaceAll('"', "'")}"`,
    ],
  ])('is read %s, and never counted as an alert', async (_, text) => {
    const files = [textFile('feed', text)];
    const { report } = await reportOn(files);
    expect(report.jams).toMatchObject({ read: 1, kept: 1, km: 0.5, kmHours: null });
    expect(report.records.read).toBe(/reliability/.test(text) ? 1 : 0);
    const queries = await queriesOn(files);
    expect((await queries.congestionDetails(EVERYTHING)).roads).toMatchObject([
      { street: 'Elm St', cities: ['Easton'], delaySeconds: 60, speedKmh: 9, share: null },
    ]);
    expect([...(await queries.roads(EVERYTHING)).queues.points]).toEqual([10, 0, 10.001, 0]);
  });

  it('needs no line in a table, and no length where it has a line', async () => {
    const table = textFile('a', 'uuid,severity,length,speed\n1,4,500,9.5');
    const lined = jsonFile('b', [jam(2, { length: undefined, line: [point(0), point(0, 9)] })]);
    expect((await reportOn([table, lined])).report.jams).toMatchObject({ kept: 2, km: 1.501 });
  });

  it('is rejected with neither, and accounted for apart from the alerts', async () => {
    const bare = jam(2, { length: undefined, line: [] });
    const { summary, source } = await importAll([
      textFile(
        'feed',
        `{"alerts":[${json(partner('a'))}],"jams":[${json(jam(1))},${json(bare)},{"line":oops}]}`,
      ),
    ]);
    expect(summary).toMatchObject({
      records: { read: 1, rejected: 0 },
      jams: { read: 3, rejected: 2, kept: 1 },
      files: [{ read: 1, jams: { read: 3, kept: 1 } }],
    });
    expect(await openRejected(source)).toMatchObject([
      { position: 2, reason: 'No length or line (a jam)', text: json(bare) },
      { position: 3, reason: 'Not valid JSON (a jam)' },
    ]);
  });

  it.each([{ delay: -1 }, { delay: 99_995 }, { level: 5 }, { blockingAlertUuid: 'a' }])(
    'is a closure with %j, which adds no length',
    async (mark) => {
      const { report } = await reportOn(filesOf({ jams: [jam(1), jam(2, mark)] }));
      expect(report.jams).toMatchObject({ kept: 2, closures: 1, km: 0.5 });
    },
  );

  it('is merged within a snapshot, its tiles included, and never across snapshots', async () => {
    const files = filesOf(
      snapshotAt(2, { jams: [jam(1, { street: undefined }), jam(2)] }),
      snapshotAt(0, { jams: [jam(1), jam(1, { length: 9 })] }),
      snapshotAt(2, { jams: [jam(1, { length: 9, street: 'Oak St' })] }),
      [jam(1), jam(1)],
    );
    const { report, summary } = await reportOn(files);
    expect(report.jams).toMatchObject({ read: 7, merged: 3, kept: 4, km: 2 });
    expect(report.jams.topStreets.map(({ street, km }) => [street, km])).toEqual([
      ['Elm St', 1.5],
      ['Oak St', 0.5],
    ]);
    expect(summary.files.map(({ jams }) => jams.merged)).toEqual([1, 0, 1, 1]);
  });
});

it('stores each line and each piece of road once', async () => {
  const [short, long] = [
    [point(0), point(1)],
    [point(0), point(1), point(2)],
  ];
  const snapshots = [0, 1, 2].map((minutes) =>
    snapshotAt(minutes, {
      jams: [jam(1, { line: short }), jam(2, { line: long }), jam(3, { line: short.toReversed() })],
    }),
  );
  const { line } = (await joinTables((await importAll(filesOf(...snapshots))).source)).jams;
  expect([line.codes.length, line.ends.length - 1, line.points.length / 4]).toEqual([9, 3, 3]);
});

it.each([
  ['a snapshot', { alerts: [], irregularities: [{ id: 1, line, alerts: [partner('a')] }] }],
  ['a list of their own', [{ alerts: [partner('a')], regularSpeed: 40, line }]],
  ['GeoJSON', { features: [feature({ regularSpeed: 40, alerts: ['a'] })] }],
  ['a table', 'Day,Country,Avg Length (Meters),Impacted Wazers\n"Mar 3, 2022",BR,500,12'],
])(
  'skips the irregularities in %s, and the alerts inside them, and says so',
  async (_, content) => {
    const { report, summary } = await reportOn([
      textFile('feed', typeof content === 'string' ? content : json(content)),
    ]);
    expect([report.records.read, report.jams]).toEqual([0, null]);
    expect(summary.notices).toContainEqual(
      expect.objectContaining({ code: 'irregularities-skipped', count: 1 }),
    );
  },
);

it('counts the copies of alerts that it skips', async () => {
  const parts = {
    jams: [jam(1, { causeAlert: partner('a') })],
    irregularities: [{ alerts: [partner('a'), partner('b')] }],
  };
  const { summary } = await reportOn(filesOf(snapshotAt(0, parts)));
  expect(summary.notices).toContainEqual(
    expect.objectContaining({ code: 'copies-skipped', count: 3 }),
  );
});

it('keeps the whole jams of a snapshot that is cut off, wherever that is', async () => {
  const text = json({ endTimeMillis: at(0), jams: [jam(1), jam(2), jam(3)] });
  const secondEnds = text.indexOf(json(jam(2))) + json(jam(2)).length;
  for (let length = secondEnds; length < secondEnds + json(jam(3)).length; length++) {
    const { report, summary } = await reportOn([textFile('feed', text.slice(0, length))]);
    expect(
      [report.jams.read, report.snapshots, summary.files[0].failure?.code],
      `at ${length}`,
    ).toEqual([2, null, 'cut-off']);
  }
});

it('tells a program that asked for alerts how many jams it skipped', async () => {
  const notices = [];
  await enumerateWaze(json({ alerts: [partner('a'), jam(1)], jams: [jam(2)] }), {
    onNotice: (each) => notices.push(each),
  });
  expect(notices).toContainEqual(expect.objectContaining({ code: 'jams-skipped', count: 2 }));
});
