import { describe, expect, it } from 'vitest';
import { BatchDecoder, readFiles } from '../../src/feeds/index.ts';
import {
  JAM,
  manySimple,
  NOON,
  PARTNER_ALERT,
  SIMPLE,
  SNAPSHOT,
  UUID,
  WAZE_ALERT,
} from './fixtures.ts';
import { alertsIn, file, lines, read } from './read.ts';

const json = JSON.stringify;

describe('shapes', () => {
  it.each([
    ['an array', json(SIMPLE)],
    ['an indented array', json(SIMPLE, null, '\t').replaceAll('\n', '\r\n')],
    ['lines', `${lines(SIMPLE)}\n\n`],
    ['objects end to end', SIMPLE.map((each) => json(each, null, 2)).join('')],
    [
      'arrays end to end, each with a byte-order mark',
      SIMPLE.map((each) => `\uFEFF[${json(each)}]`).join('\n'),
    ],
    ['an array of arrays', json([[SIMPLE[0]], [], SIMPLE.slice(1)])],
    ['an array with a comma too many', json(SIMPLE).replace(/]$/, ',]')],
    ['a list under data', json({ total: 3, data: SIMPLE })],
    ['a list under records', json({ result: { records: SIMPLE } })],
    ['a list under rows, beside a list of words', json({ items: ['a', 1], rows: SIMPLE })],
    ['search hits', json({ hits: { hits: SIMPLE.map((_source) => ({ _source })) } })],
  ])('reads a simple feed as %s', async (_, text) => {
    expect(await read(text)).toMatchObject({
      alerts: SIMPLE,
      broken: [],
      notices: [],
      failure: undefined,
    });
  });

  it('gives a clean simple record back as it was', async () => {
    expect(await alertsIn(json(SIMPLE))).toStrictEqual(SIMPLE);
  });

  const { location, ...properties } = PARTNER_ALERT;
  const feature = {
    type: 'Feature',
    id: 1,
    geometry: { type: 'Point', coordinates: [location.x, location.y] },
    properties,
  };
  const inStrings = Object.fromEntries(
    Object.entries(properties).map(([key, value]) => [key, String(value)]),
  );

  it.each([
    ['a snapshot', json(SNAPSHOT)],
    ['an indented snapshot', json(SNAPSHOT, null, 2)],
    [
      'snapshots in lines',
      lines([{ jams: [JAM] }, { startTimeMillis: NOON }, SNAPSHOT, { alerts: null }]),
    ],
    ['snapshots in an array', json([{ alerts: [] }, SNAPSHOT])],
    ['snapshots under data', json({ data: [SNAPSHOT] })],
    ['tiles', json({ tiles: [{ data: { alerts: [] } }, { data: SNAPSHOT }] })],
    ['a capitalised wrapper', json({ Data: { Alerts: [PARTNER_ALERT] } })],
    ['a lone alert', json(PARTNER_ALERT)],
    ['an alert with lists of its own', json([{ data: [{ a: 1 }], jams: [1], ...PARTNER_ALERT }])],
    [
      'an alert that carries its snapshot time',
      json([{ ...PARTNER_ALERT, startTimeMillis: NOON }]),
    ],
    ['GeoJSON', json({ type: 'FeatureCollection', features: [feature] })],
    [
      'GeoJSON under alerts',
      json({ alerts: { features: [feature] }, jams: { features: [feature] } }),
    ],
    [
      'GeoJSON with lists of its own',
      json({ features: [{ ...feature, properties: { ...properties, items: [] } }] }),
    ],
    ['GeoJSON of strings', json({ features: [{ ...feature, properties: inStrings }] })],
    ['ArcGIS features', json({ features: [{ attributes: properties, geometry: location }] })],
    ['rows that hold an alert', json([{ saved: 1, alert: PARTNER_ALERT }])],
    ['a DynamoDB dump', json([{ ...PARTNER_ALERT, uuid: { S: UUID }, reliability: { N: '8' } }])],
    ['a MongoDB dump', json({ ...PARTNER_ALERT, pubMillis: { $numberLong: String(NOON) } })],
  ])('reads a Waze feed as %s', async (_, text) => {
    const { alerts, broken, failure } = await read(text);
    expect({ alerts, broken, failure }).toEqual({ alerts: [WAZE_ALERT], broken: [] });
  });

  it('reads the names that scraper APIs use', async () => {
    const alert = {
      alert_id: '41',
      type: 'POLICEMAN',
      reported_by: 'Kestrel',
      country: 'IS',
      num_thumbs_up: 2,
      publish_datetime_utc: '2026-01-31 12:00:00',
      alert_reliability: 6,
      alert_confidence: 1,
      latitude: 32,
      longitude: 35,
    };
    expect(await alertsIn(json({ data: { alerts: [alert] } }))).toMatchObject([
      {
        id: '41',
        type: 'police',
        user: 'Kestrel',
        country: 'IL',
        thumbsUp: 2,
        time: NOON,
        reliability: 6,
        confidence: 1,
        latitude: 32,
        longitude: 35,
      },
    ]);
  });

  it("takes an id from the live map's reference, and never from a row number", async () => {
    const alerts = [
      { id: `alert-12/${UUID}`, type: 'JAM' },
      { id: 7, OBJECTID: 7, type: 'JAM' },
    ];
    expect((await alertsIn(json({ alerts }))).map(({ id }) => id)).toEqual([UUID, undefined]);
  });

  it('tells apart the jams and irregularities that are listed among the alerts', async () => {
    const line = {
      ...feature,
      properties: { type: 'NONE' },
      geometry: { type: 'LineString', coordinates: [] },
    };
    const bareJam = { uuid: 8, type: 'NONE', line: JAM.line };
    const irregularity = { type: 'Small', regularSpeed: 40 };
    const { alerts, jams, notices } = await read(
      json([JAM, PARTNER_ALERT, line, bareJam, irregularity]),
    );
    expect(alerts).toEqual([WAZE_ALERT]);
    expect(jams).toBe(3);
    expect(notices).toContainEqual(
      expect.objectContaining({ code: 'irregularities-skipped', count: 1 }),
    );
  });

  it.each([
    '[]',
    '{"alerts":[]}',
    '{"jams":[]}',
    '{"startTimeMillis":1}',
    '{"type":"FeatureCollection","features":[]}',
  ])('finds %s valid and empty', async (text) => {
    expect(await read(text)).toMatchObject({
      alerts: [],
      codes: ['no-alerts'],
      failure: undefined,
    });
  });

  it('finds alerts behind a skipped part, or a string, that is larger than any alert', async () => {
    const large = 'x'.repeat(9 * 2 ** 20);
    for (const before of [{ jams: [{ large }] }, { large }]) {
      expect(await alertsIn(json({ ...before, alerts: [PARTNER_ALERT] }))).toEqual([WAZE_ALERT]);
    }
  });

  it('reads a field that first appears late in a long file', async () => {
    const records = [...manySimple(40_000), { ...SIMPLE[0], City: 'Eilat' }];
    const { alerts, positions, batches } = await read(json(records));
    expect(batches).toBeGreaterThan(1);
    expect(alerts.at(-1)).toEqual({ ...SIMPLE[0], city: 'Eilat' });
    expect(positions).toEqual(records.map((_, index) => index + 1));
  });

  it('takes no other kind of type or id for that of the alert', async () => {
    const others = { data_type: 'alert', source_type: 'app', waze_type: 'x', jam_uuid: '1' };
    expect(await alertsIn(json({ ...PARTNER_ALERT, ...others }))).toEqual([WAZE_ALERT]);
  });

  it('gives the text of a record on demand', async () => {
    const events = readFiles([
      file('a', `[ ${json(SIMPLE[0])} ,\n  ${json(SIMPLE[1], null, 1)}\n]`),
    ]);
    const decoded = (await new BatchDecoder().prepare('json'))((await events.next()).value.batch);
    expect([0, 1].map(decoded.alerts.textOf)).toEqual([json(SIMPLE[0]), json(SIMPLE[1], null, 1)]);
  });
});

describe('a broken record', () => {
  const [first, second, third] = SIMPLE.map((each) => json(each)) as [string, string, string];
  const faults = [
    ['a lost quote', second.replace('"oryx"', '"oryx')],
    ['an extra quote', second.replace('oryx', 'or"yx')],
    ['a lost comma', second.replace(',"user"', ' "user"')],
    ['a lost brace', second.slice(0, -1)],
    ['a lost value', second.replace('0,', ',')],
    ['the wrong bracket', second.replace('}', ']')],
    ['an end inside a string', second.slice(0, 48)],
    ['an end after a colon', second.slice(0, 11)],
    ['single quotes', second.replaceAll('"', "'")],
    ['a number', '17'],
    ['null', 'null'],
  ];
  const layouts = {
    lines: (records: string[]) => records.join('\n'),
    array: (records: string[]) => `[${records.join(',')}]`,
    'indented array': (records: string[]) => `[\n  ${records.join(',\n  ')}\n]`,
    snapshot: (records: string[]) => `{"alerts":[${records.join(',')}],"jams":[]}`,
  };

  describe.each(Object.entries(layouts))('in %s', (_, layOut) => {
    it.each(faults)('costs only itself: %s', async (_, fault) => {
      const { alerts, broken, positions, failure } = await read(layOut([first, fault, third]));
      expect(alerts).toEqual([SIMPLE[0], SIMPLE[2]]);
      expect(broken).toMatchObject([{ position: 2 }]);
      expect(positions).toEqual([1, 3]);
      expect(failure).toBeUndefined();
    });
  });

  it('costs only itself when its line ends inside a list', async () => {
    const { alerts, broken } = await read([first, '{"tags":[', second, third].join('\n'));
    expect([alerts, broken.length]).toEqual([SIMPLE, 1]);
  });

  it('may be a note above the array', async () => {
    for (const array of [
      json(SIMPLE),
      json(SIMPLE, null, 2),
      `[\n${[first, second, third].join(',\n')}\n]`,
    ]) {
      const { alerts, broken } = await read(`// Saved on Monday, by hand\n${array}`);
      expect([alerts, broken.map(({ text }) => text)]).toEqual([
        SIMPLE,
        ['// Saved on Monday, by hand'],
      ]);
    }
  });

  it('can be the first or the last', async () => {
    const fault = second.replace('"oryx"', '"oryx');
    for (const text of [
      `[${fault},${first},${fault}]`,
      [fault.slice(20), first, fault].join('\n'),
    ]) {
      expect(await read(text)).toMatchObject({
        alerts: [SIMPLE[0]],
        broken: [{ position: 1 }, { position: 3 }],
        failure: undefined,
      });
    }
  });

  it('keeps its text apart from its reason, which others may see', async () => {
    const { broken, notices } = await read(`${first}\n{"user":secret}\n`);
    expect(broken).toEqual([{ position: 2, reason: 'Not valid JSON', text: '{"user":secret}' }]);
    expect(json(notices)).not.toContain('secret');
  });

  it("is not made of Python's NaN", async () => {
    const text = '[{"country":"IL","reliability":NaN,"user":"NaN","type":"jam"}]';
    expect(await alertsIn(text)).toEqual([{ country: 'IL', user: 'NaN', type: 'jam' }]);
  });
});

describe('a cut-off file', () => {
  it('keeps its whole records and says where it broke, wherever that is', async () => {
    const text = json({ alerts: SIMPLE, jams: [{ line: [] }] });
    const ends = SIMPLE.map((each) => text.indexOf(json(each)) + json(each).length);
    for (let length = 1; length < text.length; length++) {
      const { alerts, broken, failure } = await read(text.slice(0, length));
      const whole = ends.filter((end) => end <= length).length;
      expect({ alerts, broken }).toEqual({ alerts: SIMPLE.slice(0, whole), broken: [] });
      expect(failure?.message).toContain(
        whole ? `cut off after record ${whole}` : 'cut off before',
      );
    }
  });

  it('goes on at the next line of snapshots, and owns up to the loss', async () => {
    const snapshot = json(SNAPSHOT);
    const cut = json({ ...SNAPSHOT, irregularities: [{ street: '"A"' }] });
    const next = json({ alerts: [{ ...PARTNER_ALERT, uuid: 'next' }] });
    const afterPunctuation = Array.from(
      cut.matchAll(/[[\]{}:,"\\](?=.)/g),
      ({ index }) => index + 1,
    );
    for (const length of afterPunctuation.filter((each) => each > 9)) {
      const { alerts, failure } = await read([snapshot, cut.slice(0, length), next].join('\n'));
      expect([alerts[0]!.id, alerts.at(-1)!.id], `at ${length}`).toEqual([UUID, 'next']);
      expect(failure?.code, `at ${length}`).toMatch(/damaged|cut-off/);
    }
  });
});

it('goes on after a broken jam that is followed by a snapshot on several lines', async () => {
  const text = '{"jams":[{"a"":1}\n{\n "jams":[{"length":5}]}]\n{"country":"IL","user":"a"}\n';
  expect(await read(text)).toMatchObject({ alerts: [{ user: 'a' }], failure: { code: 'damaged' } });
});

describe('a list under an unknown key', () => {
  const things = [{ name: 'Main route', travelSeconds: 90 }];

  it('is skipped beside alerts, with a notice', async () => {
    expect(await read(json({ routes: things, alerts: SIMPLE }))).toMatchObject({
      alerts: SIMPLE,
      notices: [{ code: 'lists-skipped', count: 1 }],
    });
  });

  it.each([
    { alerts: [], routes: things },
    { jams: [], routes: things },
    { endTimeMillis: 1_767_600_000_000, routes: things },
  ])('keeps %j from being called empty', async (snapshot) => {
    const { codes, failure } = await read(json(snapshot));
    expect(codes).not.toContain('no-alerts');
    expect(failure?.message ?? codes.join()).toMatch(/other things|lists-skipped/);
  });

  it('needs no notice if it is empty, or lists the live map’s drivers', async () => {
    const snapshot = { alerts: [], routes: [], users: [{ id: 'user-1' }] };
    expect(await read(json(snapshot))).toMatchObject({ codes: ['no-alerts'], failure: undefined });
  });
});
