import { describe, expect, it } from 'vitest';
import { TIME_KIND, timeKind, timeValue } from '../../src/feeds/values/alert-time.ts';
import { NOON, PARTNER_ALERT, SIMPLE } from './fixtures.ts';
import { lines, read } from './read.ts';

async function readOne(values: object, base: object = SIMPLE[0]!) {
  const { alerts, codes } = await read(lines([{ ...base, ...values }]));
  return { ...alerts[0], codes };
}

describe('country', () => {
  it.each([
    [' il ', 'IL'],
    ['Israel', 'IL'],
    ['ישראל', 'IL'],
    ['il.', 'IL'],
    ['NA', 'NA'],
    ['IS', 'IS'],
    ['UK', 'GB'],
    ['USA', 'US'],
    ['ISR', 'IL'],
    ['deu', 'DE'],
    ['united states', 'US'],
    ['Brasil', 'BR'],
    ["Cote d'Ivoire", 'CI'],
    ['Germany', 'DE'],
    ['Serbia', 'RS'],
    ['Bosnia and Herzegovina', 'BA'],
  ])('reads %s as %s', async (country, code) => {
    expect(await readOne({ country })).toMatchObject({ country: code, codes: [] });
  });

  it('keeps an unknown one, with a notice that does not quote it', async () => {
    const { alerts, notices } = await read(lines([{ ...SIMPLE[0], country: 'Atlantis' }]));
    expect(alerts[0]!.country).toBe('ATLANTIS');
    expect(notices).toMatchObject([{ code: 'unknown-country', details: [] }]);
  });

  it("translates a Waze feed's FIPS codes, and lists those that changed", async () => {
    const feed = lines(
      ['CI', 'SP', 'ES', 'GM', 'AS', 'UK', 'is', 'US', 'IL', 'Chile', 'SP'].map((country) => ({
        ...PARTNER_ALERT,
        country,
      })),
    );
    const { alerts, notices } = await read(feed);
    expect(alerts.map(({ country }) => country).join()).toBe('CL,ES,SV,DE,AU,GB,IL,US,IL,CL,ES');
    expect(notices[1]).toMatchObject({ code: 'country-codes', count: 8 });
    expect(notices[1]!.message).toContain(
      'CI → CL, SP → ES, ES → SV, GM → DE, AS → AU, UK → GB, IS → IL.',
    );
  });
});

describe('reliability', () => {
  it.each([
    [0, 0, []],
    [' 7 ', 7, []],
    ['7,5', 7.5, []],
    ['', undefined, []],
    [null, undefined, []],
    [11, 11, ['reliability-out-of-range']],
    ['-1', -1, ['reliability-out-of-range']],
    ...['high', '0x10', '1e999', true, [5], {}].map((value) => [
      value,
      undefined,
      ['reliability-not-number'],
    ]),
  ])('reads %j as %j', async (reliability, number, codes) => {
    expect(await readOne({ reliability })).toMatchObject({ reliability: number, codes });
  });
});

describe('type and user', () => {
  it.each([
    ['Accident', 'accident'],
    ['WEATHERHAZARD', 'hazard'],
    ['POLICEMAN', 'police'],
    ['ROAD_CLOSED', 'closed'],
    ['Road closed', 'closed'],
    ['CHIT_CHAT', 'chit_chat'],
    ['constructor', 'constructor'],
    [' ', undefined],
  ])('reads the type %j as %j', async (written, type) => {
    expect(await readOne({ type: written })).toMatchObject({ type });
  });

  it.each([
    [' McRae ', 'McRae'],
    ['__proto__', '__proto__'],
    ['null', 'null'],
    [1234, '1234'],
    [{ name: 'Ada' }, 'Ada'],
    [' ', undefined],
  ])('reads the user %j as %j', async (written, user) => {
    expect(await readOne({ user: written })).toMatchObject({ user, codes: [] });
  });

  it('leaves out a value that is no text, with a notice', async () => {
    expect(await readOne({ user: ['a', 'b'] })).toMatchObject({
      user: undefined,
      codes: ['unreadable-value'],
    });
  });
});

describe('time', () => {
  const spellings: [string | number, unknown[]][] = [
    [
      NOON,
      [
        NOON,
        NOON / 1000,
        NOON * 1000,
        String(NOON),
        `${NOON / 1000}.0`,
        NOON.toLocaleString('en'),
        '2026-01-31T12:00:00Z',
        '2026-01-31T12:00:00.000000Z',
        '2026-01-31 12:00:00 UTC',
        '2026-01-31T14:00:00+02:00',
        '2026-01-31 07:00:00-05',
        '2026/01/31 12:00:00+00',
        '20260131T120000Z',
        'Sat Jan 31 12:00:00 +0000 2026',
        'Sat, 31 Jan 2026 12:00:00 GMT',
        'Sat Jan 31 2026 17:30:00 GMT+0530 (India Standard Time)',
        '2026-01-31 12:00:00 +0000 UTC',
        `/Date(${NOON})/`,
        { $date: NOON },
        { $date: { $numberLong: String(NOON) } },
        { _seconds: NOON / 1000, _nanoseconds: 0 },
      ],
    ],
    [
      '2026-01-31T16:10:00',
      [
        '2026-01-31T16:10:00',
        '2026-01-31 16:10',
        '2026-01-31T16:10',
        '2026-01-31 16:10:00:000',
        '31/01/2026 16:10',
        '1/31/26 4:10 PM',
        '1/31/2026, 4:10:00\u202fPM',
        '31.01.2026 16.10',
        'January 31, 2026 at 4:10 p.m.',
        '31-Jan-26 16:10:00',
        '31 janv. 2026 16h10',
        '2026-01-31 16:10:00 IST',
        '2026-01-31 16:10:00 Asia/Jerusalem',
        '2026-01-31_16-10-00',
        46053.673611,
        '46053,673611',
        20260131161000,
      ],
    ],
    ['2026-01-31T16:10:36.250', ['2026-01-31T16:10:36.250', '2026-01-31 16:10:36,25']],
    [
      '2026-01-31',
      [
        '2026-01-31',
        '2026/1/31',
        'Jan 31, 2026',
        '31st January 2026',
        '31 de enero de 2026',
        '31.1.2026',
        '31.01.26',
        '01-31-2026',
        20260131,
        46053,
      ],
    ],
    [
      '16:37:00',
      [
        '16:37:00',
        ' 16:37:00 ',
        '16:37',
        '4:37 PM',
        '4:37pm',
        '04:37:00 p. m.',
        '16:37:00.000',
        0.692361,
        '0,692361',
      ],
    ],
    ['0:05:00', ['0:05:00', '12:05 AM']],
    ['12:00:00', ['12 pm']],
  ];

  it.each(spellings.flatMap(([time, all]) => all.map((written) => [written, time])))(
    'reads %j as %j',
    async (written, time) => {
      expect(await readOne({ time: written })).toMatchObject({ time, codes: [] });
    },
  );

  it.each([
    '25:99',
    '24:00:01',
    '13:00 PM',
    '2026-02-30',
    '31/31/2026',
    '0000-00-00 00:00:00',
    'noon',
    'Smarch 3, 2026',
    0,
    12,
    -5,
    1e300,
    true,
  ])('leaves out %j, and keeps the alert', async (time) => {
    expect(await readOne({ time })).toEqual({
      ...SIMPLE[0],
      time: undefined,
      codes: ['unreadable-time'],
    });
  });

  it('says when a spreadsheet has rounded it', async () => {
    expect(await readOne({ time: '1.65E+12' })).toMatchObject({
      time: 1.65e12,
      codes: ['rounded-time'],
    });
  });

  it('joins a column of dates to a column of clock times', async () => {
    expect(await readOne({ Date: '31/01/2026' })).toMatchObject({ time: '2026-01-31T04:37:00' });
  });

  it.each([
    [NOON, 'instant', NOON],
    ['2026-01-31T12:00:00', 'wallClock', NOON],
    ['2026-01-31', 'date', NOON - 12 * 3_600_000],
    ['1:00:01', 'clock', 3_601_000],
  ])('tells the kind and value of %j', (time, kind, value) => {
    expect([timeKind(time), timeValue(time)]).toEqual([TIME_KIND[kind], value]);
  });
});

describe('position', () => {
  it.each(
    [
      { x: '34,8', y: '32,1' },
      { lat: 32.1, lng: 34.8 },
      [34.8, 32.1],
      'SRID=4326;POINT (34.8 32.1)',
      '(32.1, 34.8)',
      '32.1,34.8',
      '32.1 34.8',
      '1 Herzl St\n(32.1, 34.8)',
      'c(34.8, 32.1)',
      '0101000020E61000006666666666664140CDCCCCCCCC0C4040',
      '01010000006666666666664140cdcccccccc0c4040',
      { latitude: { $numberDouble: '32.1' }, longitude: { $numberDouble: '34.8' } },
      '{"type":"Point","coordinates":[34.8,32.1]}',
      '{"y": 32.1, "x": 34.8}',
    ].map((each) => [each]),
  )('reads %j', async (location) => {
    expect(await readOne({ location })).toMatchObject({
      longitude: 34.8,
      latitude: 32.1,
      codes: [],
    });
  });

  it.each([{ x: 197236.3, y: 650361.5 }, { x: 34.8, y: 91 }, { x: 34.8 }, 'downtown'])(
    'leaves out %j, and keeps the alert',
    async (location) => {
      expect(await readOne({ location })).toEqual({ ...SIMPLE[0], codes: ['impossible-position'] });
    },
  );
});
