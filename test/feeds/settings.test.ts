import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { NOON, PARTNER_ALERT, SIMPLE, UUID } from './fixtures.ts';
import { alertsIn, bytesOf, file, lines, read, readAll } from './read.ts';

describe('the kind of feed', () => {
  it.each([
    ['country,reliability,user,type', 'simple', ['country', 'reliability', 'user']],
    ['country,reliability,user,uuid', 'simple', ['country', 'reliability', 'user']],
    ['country,reliability,reportBy,uuid', 'waze', ['country', 'reliability']],
    ['country,type,magvar,pubMillis', 'waze', ['country']],
    ['reliability,type,magvar,subtype', 'waze', ['reliability']],
    ['type,magvar,lat,lon', 'waze', []],
  ])('with %s is %s', async (header, feed, required) => {
    const { dialect, codes } = await read(`${header}\n1,2,3,4\n`);
    expect(dialect).toMatchObject({
      feed,
      required,
      countryCodes: feed === 'waze' ? 'fips' : 'iso',
    });
    expect(codes.includes('waze-rule')).toBe(feed === 'waze');
  });

  it('is judged by the first 1,000 records', async () => {
    const feedOf = async (count: number) =>
      (await read(lines([...Array(count).fill(PARTNER_ALERT), { user: 'x' }]))).dialect?.feed;
    expect([await feedOf(999), await feedOf(1000)]).toEqual(['simple', 'waze']);
  });

  it('gives no id to the alerts of a simple feed, so that none are merged', async () => {
    expect(await alertsIn(lines([{ ...SIMPLE[0], uuid: UUID }]))).toEqual([SIMPLE[0]]);
  });

  it('says so when a required field has no column', async () => {
    const { notices, preview } = await read('country,who\nIL,owl\n');
    expect(preview).toEqual({ columns: ['country', 'who'], rows: [['IL', 'owl']] });
    expect(notices).toMatchObject([
      { code: 'missing-field', details: ['reliability', 'user'] },
      { code: 'unused-columns' },
    ]);
  });
});

describe('settings', () => {
  it('fall back to the usual names in a file that lacks a mapped column', async () => {
    const { alerts, codes } = await read(lines(SIMPLE), { mapping: { user: 'who' } });
    expect([alerts, codes]).toEqual([SIMPLE, ['mapping-unused']]);
  });

  it('map a column that first appears after the first 1,000 records', async () => {
    const text = lines([...Array(1000).fill(SIMPLE[0]), { ...SIMPLE[0], town: 'Akko' }]);
    expect((await alertsIn(text, { mapping: { city: 'town' } })).at(-1)!.city).toBe('Akko');
  });

  it('change the rule and the list of country codes', async () => {
    const { alerts, notices } = await read(lines([PARTNER_ALERT]), {
      required: ['user'],
      countryCodes: 'iso',
    });
    expect(alerts).toMatchObject([{ country: 'CI', requiredFields: ['user'] }]);
    expect(notices[0]!.message).toContain('Required: user.');
    expect(
      await alertsIn(lines([{ ...SIMPLE[0], country: 'IS' }]), { countryCodes: 'fips' }),
    ).toMatchObject([{ country: 'IL' }]);
  });

  it('map a nested column, overrule a recognised one, and leave one out', async () => {
    const record = { ...SIMPLE[0], user: { handle: 'owl' }, kind: 'jam' };
    const mapping = { user: 'user.handle', type: 'KIND', time: '', city: 'town' };
    const { alerts, notices } = await read(lines([record]), { mapping });
    expect(alerts).toEqual([{ country: 'IL', reliability: 7.5, user: 'owl', type: 'jam' }]);
    expect(notices).toMatchObject([
      { code: 'mapping-unused', details: ['town'] },
      { code: 'unused-columns' },
    ]);
  });
});

describe('unrecognised fields', () => {
  const table = 'Informe\n\nország;nota;autor\nChile;7;Inés\n';

  it.each([
    [table, ['ország', 'nota', 'autor']],
    ['[{"ország":"Chile","x1":{"nota":7,"autor":"Inés"}}]', ['ország', 'x1.nota', 'x1.autor']],
  ])('come with a preview, which the message does not quote', async (text, columns) => {
    const { alerts, failure, preview, reports } = await read(text);
    expect(alerts).toEqual([]);
    expect(failure?.code).toBe('unrecognised-fields');
    expect(preview).toEqual({ columns, rows: [['Chile', '7', 'Inés']] });
    expect(JSON.stringify({ ...reports[0], preview: null })).not.toContain('Inés');
    expect(reports[0]!.fingerprint).toBeUndefined();
  });

  it('stop a long file at its first batch', async () => {
    const { batches, preview } = await read(
      table + 'Perú;1;someone with a long name\n'.repeat(100_000),
    );
    expect([batches, preview?.rows.length]).toEqual([0, 5]);
  });

  it('are read once they are mapped', async () => {
    const mapping = { country: 'ország', reliability: 'nota', user: 'autor' };
    expect(await read(table, { mapping })).toMatchObject({
      alerts: [{ country: 'CL', reliability: 7, user: 'Inés' }],
      dialect: { mapping },
    });
  });
});

describe('day and month', () => {
  const dated = (dates: string[], country = 'IL') =>
    `country,reliability,user,time\n${dates.map((date) => `${country},5,${'name'.repeat(50)},${date}\n`).join('')}`;

  it.each([
    ['04/13/2026', '2026-03-04'],
    ['13/04/2026', '2026-04-03'],
  ])('are settled by %s at the end of a long file', async (last, first) => {
    const { alerts, notices, batches } = await read(
      dated([...Array(14_000).fill('03/04/2026'), last]),
    );
    expect(batches).toBeGreaterThan(1);
    expect([alerts[0]!.time, alerts.at(-1)!.time, notices]).toEqual([first, '2026-04-13', []]);
  });

  it.each([
    ['IL', '2026-04-03', 'day first'],
    ['US', '2026-03-04', 'month first'],
  ])('are guessed for %s, with a notice', async (country, time, order) => {
    const { alerts, notices, dialect } = await read(dated(['03/04/2026', '05/05/2026'], country));
    expect([alerts[0]!.time, dialect?.dateOrderGuessed]).toEqual([time, true]);
    expect(notices).toMatchObject([{ code: 'date-order', count: 1, details: [order] }]);
  });

  it('follow the like files of the drop, before or after, in archives too', async () => {
    const { alerts, notices } = await readAll([
      file('1', dated(['03/04/2026'])),
      file('2', zipSync({ a: bytesOf('<html>'), b: bytesOf(dated(['03/13/2026'])) })),
      file('3', dated(['04/01/2026'])),
      file('4', dated(['05/04/2026', '14/04/2026'])),
      file('5', dated(['03/04/2026']).replace('time', 'timestamp')),
    ]);
    expect(alerts.map(({ time }) => time)).toEqual([
      '2026-03-04',
      '2026-03-13',
      '2026-04-01',
      '2026-04-05',
      '2026-04-14',
      '2026-04-03',
    ]);
    expect(notices).toMatchObject([{ code: 'date-order', count: 1, details: ['day first'] }]);
  });

  it('follow the setting, under which a date may be impossible', async () => {
    const { alerts, codes } = await read(dated(['03/04/2026', '13/04/2026']), { dateOrder: 'mdy' });
    expect([alerts.map(({ time }) => time), codes]).toEqual([
      ['2026-03-04', undefined],
      ['unreadable-time'],
    ]);
  });
});

describe('an export', () => {
  const HEADER =
    '\uFEFFuuid,time,country_iso,city,street,type,subtype,reliability,confidence,thumbs_up,sightings,reporter,description,latitude,longitude\r\n';

  it('reads back with nothing guessed, no field required and the formula guard undone', async () => {
    const row = `'-a,2026-01-31T12:00:00.250Z,IS,NA,''t Hoekje,closed,,,,,3,null,'=1+1,-1.5,0\r\n`;
    const { alerts, notices } = await read(HEADER + row, { countryCodes: 'fips' });
    expect(alerts).toEqual([
      {
        id: '-a',
        time: NOON + 250,
        country: 'IS',
        city: 'NA',
        street: "'t Hoekje",
        type: 'closed',
        sightings: 3,
        user: 'null',
        description: '=1+1',
        latitude: -1.5,
        longitude: 0,
        requiredFields: [],
      },
    ]);
    expect(notices).toEqual([]);
  });

  it('keeps apostrophes in JSON, and in other tables', async () => {
    expect(
      await alertsIn(lines([{ country_iso: null, sightings: 1, reporter: "'=1" }])),
    ).toMatchObject([{ user: "'=1" }]);
    expect(await alertsIn("country,user\nIL,'=1\n")).toMatchObject([{ user: "'=1" }]);
  });

  it('may be empty', async () => {
    expect(await read(HEADER)).toMatchObject({
      alerts: [],
      codes: ['no-alerts'],
      failure: undefined,
    });
  });
});

it('adds up notices over files, and keeps different rules apart', async () => {
  const feeds = [PARTNER_ALERT, { ...PARTNER_ALERT, country: 'SP' }, { uuid: UUID, type: 'JAM' }];
  const { notices } = await readAll(feeds.map((each, index) => file(`${index}`, lines([each]))));
  expect(notices).toMatchObject([
    { code: 'waze-rule', count: 2, details: ['country', 'reliability'] },
    { code: 'country-codes', count: 2, details: ['CI → CL', 'SP → ES'] },
    { code: 'waze-rule', count: 1, details: ['no field'] },
  ]);
});
