import { joinTables } from '../../src/analysis/dataset/whole-dataset.ts';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { textDecoder } from '../../src/feeds/bytes/bytes.ts';
import { alertsOf, importAll, jsonFile } from '../import/support.ts';
import { alertsIn, bytesOf, lines, read } from './read.ts';

const uuid = (number: number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;
const NOON = Date.UTC(2026, 0, 31, 12);
const ROW = 'country,reliability,user\nIL,7,a\n';

describe('columns with unknown names', () => {
  it('are recognised by their values, with a notice', async () => {
    const { alerts, notices } = await read(
      `${uuid(1)},JAM,JAM_HEAVY_TRAFFIC,Elm St,${NOON},POINT(9.5 50.5)\n`,
    );
    expect(alerts).toMatchObject([
      { id: uuid(1), type: 'jam', subtype: 'JAM_HEAVY_TRAFFIC', time: NOON, latitude: 50.5 },
    ]);
    expect(notices.find(({ code }) => code === 'guessed-columns').details).toContain(
      'id from "Column 1"',
    );
  });

  it('keep their meaning through every batch of a long file', async () => {
    const rows = Array.from({ length: 60_000 }, (_, at) => `${uuid(at)},JAM,${NOON}`);
    const { alerts, batches } = await read(rows.join('\n'));
    expect(batches).toBeGreaterThan(1);
    expect(alerts.at(-1)).toMatchObject({ id: uuid(59_999), type: 'jam', time: NOON });
  });

  it('lead to a mapping where only the type shows', async () => {
    const { failure } = await read('orszag,pont,ki,mi\nHU,8,zsofi,accident\n');
    expect(failure.code).toBe('unrecognised-fields');
  });

  const police = { id: uuid(1), type: 'POLICE', reliability: 5, pubMillis: NOON };

  it('give way to the user', async () => {
    expect(await alertsIn(lines([police]))).toMatchObject([{ id: uuid(1) }]);
    expect((await alertsIn(lines([police]), { mapping: { id: '' } }))[0].id).toBeUndefined();
  });

  it.each([
    ['different alerts share it', [police, { ...police, type: 'JAM' }]],
    ['two columns fit', [{ ...police, other: uuid(2) }]],
    ['it names something else', [{ ...police, id: 1, session: uuid(1) }]],
    ['the feed is a simple one', [{ id: uuid(1), country: 'IL', reliability: 5, user: 'a' }]],
  ])('give no id where %s', async (_, records) => {
    expect((await alertsIn(lines(records)))[0].id).toBeUndefined();
  });
});

it.each([
  ['Pais,Confiabilidade,reportado_por,Tipo', 'Perigo', 'hazard'],
  ['Pays,Fiabilité,Utilisateur,Type', 'Route barrée', 'closed'],
  ['Land,Zuverlässigkeit,Benutzer,Typ', 'Stau', 'jam'],
  ['מדינה,אמינות,משתמש,סוג', 'תאונה', 'accident'],
  ['country,reliability,user,type', 'ＪＡＭ', 'jam'],
  ['Country,Avg Reliability,Usuario,Tipo', 'Corte de ruta', 'closed'],
])('reads the header %s, and the type %s', async (header, word, type) => {
  expect(await alertsIn(`${header}\nBR,7,ana,${word}\n`)).toMatchObject([
    { country: 'BR', reliability: 7, user: 'ana', type },
  ]);
});

it('requires nothing of a file that has types and none of the required columns', async () => {
  const { dialect, codes } = await read('city,type\nEaston,ACCIDENT\n');
  expect([dialect.required, codes]).toEqual([[], ['none-required']]);
  expect((await read('user,type\nana,jam\n')).dialect.required).toHaveLength(3);
});

it.each([
  ['DE CH', 'DE CH'],
  ['GM CH', 'DE CN'],
  ['DE SP CH', 'DE ES CN'],
  ['IL CH', 'IL CN'],
])('reads the codes %s of a Waze feed as %s', async (written, meant) => {
  const records = written.split(' ').map((country, at) => ({ uuid: uuid(at), country }));
  expect((await alertsIn(lines(records))).map(({ country }) => country).join(' ')).toBe(meant);
});

it.each([
  ['CIFS', '{"incidents": [{"type": "ROAD_CLOSED", "polyline": "35.5 -80.5 35.6 -80.6"}]}'],
  ['CIFS', 'id,type,polyline,starttime\n1,ROAD_CLOSED,35.5 -80.5,2026-01-31\n'],
  ['an error reply', '{"error": {"code": 403, "message": "Forbidden"}}'],
  ['an error reply', '{"type": "about:blank", "status": 404, "detail": "No such feed"}'],
  ['R data', 'RDX3\nX\n\0\0\0\x03'],
  ['BSON', '\x40\0\0\0\x07_id\0abcdefghijkl'],
  ['over 64 KB', `country,${'a'.repeat(70_000)},user\nIL,1,a\n`],
])('says of a file that it is %s', async (words, content) => {
  expect((await read(content)).failure.message).toContain(words);
});

describe('a zip', () => {
  it.each(['../d/a.csv', '/d/a.csv', 'C:/a.csv'])('may name a file %s', async (name) => {
    expect(await alertsIn(zipSync({ [name]: bytesOf(ROW) }))).toHaveLength(1);
  });

  it('has a method that cannot be read named', async () => {
    const zip = Buffer.from(zipSync({ a: bytesOf(ROW) }));
    zip[8] = zip[zip.indexOf('PK\x01\x02') + 10] = 12;
    expect((await read(zip)).failure.message).toContain('bzip2');
  });
});

describe('text', () => {
  const rss = (user: string) =>
    `<rss version="2.0"><item><country>PL</country><reliability>7</reliability><user>${user}</user></item></rss>`;

  it('may have a line break in the name of a column', async () => {
    const { alerts, positions } = await read('country,"Road\r\nname",reliability,user\nIL,x,7,a\n');
    expect([alerts, positions]).toMatchObject([[{ reliability: 7, user: 'a' }], [2]]);
  });

  it('may have a browser’s sentence above its XML', async () => {
    expect(await alertsIn(`This file has no style.\n${rss('a')}`)).toMatchObject([{ user: 'a' }]);
  });

  it('is read in the encoding that its XML declares', async () => {
    const xml = `<?xml version="1.0" encoding="ISO-8859-2"?>${rss('\xa6l\xb1ska')}`;
    const { alerts, codes } = await read(Buffer.from(xml, 'latin1'));
    expect([alerts, codes]).toMatchObject([[{ user: 'Śląska' }], []]);
  });

  it('is read in the encoding that the user sets, unless it is Unicode', async () => {
    const settings = { encoding: 'shift_jis' };
    const table = Buffer.from(ROW.replace(',a\n', ',\x93\x8c\x8b\x9e\n'), 'latin1');
    expect(await alertsIn(table, settings)).toMatchObject([{ user: '東京' }]);
    expect(await alertsIn(ROW.replace(',a\n', ',Zoë\n'), settings)).toMatchObject([
      { user: 'Zoë' },
    ]);
  });

  it('may have a long run of < in its XML', async () => {
    const xml = rss('a').replace('</rss>', `${'<'.repeat(400_000)}!-->`);
    expect(await alertsIn(xml)).toMatchObject([{ user: 'a' }]);
  });
});

it('finds coordinates by their values only where one goes beyond 90', async () => {
  const at = async (pair) => (await alertsIn(`${uuid(1)},JAM,${NOON},${pair}\n`))[0];
  expect(await at('37.77012,-122.41031')).toMatchObject({
    latitude: 37.77012,
    longitude: -122.41031,
  });
  expect(await at('151.20931,-33.86882')).toMatchObject({ latitude: -33.86882 });
  expect((await at('32.08531,34.78181')).latitude).toBeUndefined();
});

it.each([
  [8.5, 47.4, 'CH'],
  [116.4, 39.9, 'CN'],
])('reads the code CH at %d, %d as %s, for alerts and for jams', async (x, y, meant) => {
  const line = [
    { x, y },
    { x, y: y + 0.001 },
  ];
  const feed = {
    alerts: [{ uuid: uuid(1), country: 'CH', location: line[0] }],
    jams: [{ uuid: 1, country: 'CH', line }],
  };
  const { alerts, jams } = await joinTables((await importAll([jsonFile('a', feed)])).source);
  expect([alerts, jams].map(({ country }) => textDecoder(country)(1))).toEqual([meant, meant]);
});

describe('a mapping by the last name of a nested column', () => {
  const mapping = { user: 'who' };
  const alert = { country: 'IL', reliability: 5, by: { who: 'ada' } };

  it('applies when that name is unique', async () => {
    const { alerts, codes } = await read(lines([alert]), { mapping });
    expect([alerts, codes]).toMatchObject([[{ user: 'ada' }], []]);
  });

  it('is reported as unused otherwise', async () => {
    const { codes } = await read(lines([{ ...alert, to: { who: 'bo' } }]), { mapping });
    expect(codes).toContain('mapping-unused');
  });
});

it('lists every column that was not used, wherever in the file it appears', async () => {
  const alert = { id: 7, uuid: uuid(1), type: 'JAM', location: { x: 1.5, y: 2.5 }, blank: null };
  const alerts = [...Array(30_000).fill(alert), { ...alert, year: 2026, mood: { level: 1 } }];
  const jams = [{ uuid: 1, length: 5, turnType: 'NONE' }];
  const { notices, batches } = await read(JSON.stringify({ alerts, jams }));
  const listed = (code) => notices.find((notice) => notice.code === code).details.toSorted();
  expect(batches).toBeGreaterThan(2);
  expect(listed('unused-columns')).toEqual(['id', 'mood.level', 'year']);
  expect(listed('unused-jam-columns')).toEqual(['turnType']);
});

it.each([
  ['year,month,day,hour,minute', '2024,3,14,9,30', '2024-03-14T09:30:00'],
  ['Año,Mes,Día,Hora,Minuto,Segundo', '2024,marzo,14,9,30,5', '2024-03-14T09:30:05'],
  ['year,month,day', '2024,3,14', '2024-03-14'],
  ['year,month,day,time', '2024,3,14,9:30', '2024-03-14T09:30:00'],
  ['date,hour', '2024-03-14,9', '2024-03-14T09:00:00'],
  ['date,hour', '2024-03-14 07:45:10,9', '2024-03-14T07:45:10'],
  ['pubMillis,year,month,day,hour', `${NOON},2020,1,1,1`, NOON],
  ['year,month,day,hour', '2024,2,30,9', undefined],
  ['year,month,day,hour', '2024,2,3,25', undefined],
])('reads the time under %s: %s', async (header, row, time) => {
  const { alerts, codes } = await read(`type,${header}\nJAM,${row}\n`);
  expect(alerts[0].time).toBe(time);
  expect(codes.includes('unreadable-time')).toBe(time === undefined);
});

it.each([1, 90_000])('reads joined tables of %d rows, each by its own header', async (count) => {
  const { alerts, positions, broken } = await read(
    `country,reliability,user\n${'IL,5,a rather long name of a user\n'.repeat(count)}` +
      `\uFEFF"user";"type";"country";"reliability"\r\n${'another long name;JAM;FR;6\r\n'.repeat(count)}` +
      ROW,
  );
  expect([alerts.length, broken]).toEqual([2 * count + 1, []]);
  expect([alerts[count - 1], alerts[count], alerts.at(-2), alerts.at(-1)]).toMatchObject([
    { country: 'IL', reliability: 5 },
    { country: 'FR', reliability: 6, type: 'jam', user: 'another long name' },
    { country: 'FR', reliability: 6 },
    { country: 'IL', reliability: 7, user: 'a' },
  ]);
  expect([positions[count], positions.at(-1)]).toEqual([count + 3, 2 * count + 4]);
});

it('rejects a row of totals under a table', async () => {
  const { alerts, broken } = await read('city,type,reliability\nEaston,JAM,5\nTotal,,5\n');
  expect([alerts.length, broken]).toMatchObject([1, [{ position: 3, reason: 'A row of totals' }]]);
});

describe('a list of other things before the alerts', () => {
  const alerts = [{ country: 'IL', reliability: 5, user: 'a' }];
  const withItems = (count) =>
    JSON.stringify({ items: Array(count).fill({ type: 'tab' }), alerts });

  it('is skipped, with a notice', async () => {
    expect(await read(withItems(2))).toMatchObject({
      alerts,
      positions: [1],
      codes: ['lists-skipped'],
    });
  });

  it('is named when it is too long to take back', async () => {
    expect((await read(withItems(200_000))).failure.message).toContain('list of other things');
  });

  it('is kept when it holds alerts too', async () => {
    expect(await alertsIn(JSON.stringify({ data: alerts, alerts }))).toHaveLength(2);
  });
});

describe('a month from Waze’s dashboard', () => {
  const table = (name, ...rows) => new File([rows.join('\n')], `March/Traffic ${name}.csv`);
  const accidents = table(
    'Accidents_Table',
    'Date,Country,Street,Location,Avg Reliability',
    '"Mar 3, 2022",BR,A,Point(-45.5 -20.5),7',
    '"Mar 4, 2022",BR,A,Point(-45.5 -20.5),9',
  );
  const all = table(
    'Alerts_Table',
    'Date,Country,Street,Type,Subtype,Location',
    '"Mar 3, 2022",BR,A,JAM,null,Point(-45.5 -20.5)',
    '"Mar 3, 2022",BR,A,ACCIDENT,ACCIDENT_MINOR,Point(-45.5 -20.5)',
    '"Mar 3, 2022",BR,A,ACCIDENT,ACCIDENT_MAJOR,Point(-45.5 -20.5)',
  );
  const described = async (dataset) =>
    (await alertsOf(dataset))
      .map((each) => [each.time, each.type, each.subtype, each.reliability].join())
      .sort();
  const expected = [
    '2022-03-03,accident,ACCIDENT_MAJOR,',
    '2022-03-03,accident,ACCIDENT_MINOR,7',
    '2022-03-03,jam,,',
    '2022-03-04,accident,,9',
  ];

  it('counts each accident once, and skips charts and totals', async () => {
    const figures = [
      table('Alerts_Pie chart', 'Type,Count', 'JAM,1'),
      table('Jams_Total (1)', 'Jams', '5'),
    ];
    const dataset = await importAll([all, accidents, ...figures]);
    expect(await described(dataset)).toEqual(expected);
    expect(dataset.summary.records).toMatchObject({ read: 5, merged: 1 });
    expect(dataset.summary.files.filter(({ failure }) => failure)).toEqual([]);
    expect(dataset.summary.notices).toContainEqual(
      expect.objectContaining({ code: 'charts-skipped', count: 2 }),
    );
  });

  it.each([
    [all, accidents],
    [accidents, all],
  ])('counts them once when one table is added later', async (first, second) => {
    const base = await importAll([first]);
    expect(await described(await importAll([second], { base }))).toEqual(expected);
  });
});
