import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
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
