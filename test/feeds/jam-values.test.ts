import { describe, expect, it } from 'vitest';
import { alertsIn, read, readJams } from './read.ts';

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

/** A table of jams with one more column, or with other values in one of its own. */
function tableWith(column, cells, delimiter = ',') {
  const rows = cells.map((cell) => ({ street: 'Elm St', level: '3', [column]: cell }));
  const filled = rows.map((row) => ({
    ...(!/length|long|אורך/i.test(column) && { length: '9' }),
    ...row,
  }));
  return [Object.keys(filled[0]), ...filled.map(Object.values)]
    .map((row) => row.map((cell) => (/[",]/.test(cell) ? quoted(cell) : cell)).join(delimiter))
    .join('\n');
}

describe('a number with its thousands marked', () => {
  it.each([
    [['1,350', '420'], [1350, 420], true],
    [['1.350', '420'], [1350, 420], true],
    [['12.500', '7,5'], [12_500, 7.5], true],
    [['1,350', '7.5'], [1350, 7.5], true],
    [['1.350', '7.5'], [1.35, 7.5], false],
    [['1,350', '420,25'], [1.35, 420.25], false],
    [['1,350.5', '1.350,5'], [1350.5, 1350.5], false],
    [['1 350', '1\u00a0350', '1\u202f350', '1’350'], [1350, 1350, 1350, 1350], false],
    [['0.350', '523.125'], [0.35, 523.125], false],
  ])('reads %j as %j', async (cells, numbers, isGuess) => {
    for (const delimiter of [',', ';']) {
      for (const [column, field] of [
        ['length', 'metres'],
        ['delay', 'delay'],
      ]) {
        const { jams, codes } = await readJams(tableWith(column, cells, delimiter));
        expect(jams.map((jam) => jam[field])).toEqual(numbers);
        expect(codes).toEqual(isGuess ? ['thousands'] : []);
      }
    }
  });

  it('is text in JSON, whose own numbers have decimals', async () => {
    const jams = (length) => JSON.stringify({ jams: [{ length }] });
    expect((await readJams(jams('1,350'))).jams).toEqual([{ metres: 1350 }]);
    expect((await readJams(jams(1.355))).jams).toEqual([{ metres: 1.355 }]);
  });

  it('may be a count of thumbs up, but never a speed, a score or a position', async () => {
    const csv =
      'type;nThumbsUp;reliability;confidence;lat;lon\nJAM;1.350;7.125;2,125;31.350;34,750';
    expect(await alertsIn(csv)).toMatchObject([
      { thumbsUp: 1350, reliability: 7.125, confidence: 2.125, latitude: 31.35, longitude: 34.75 },
    ]);
    expect((await readJams(tableWith('speedKMH', ['12.500']))).jams).toMatchObject([
      { speed: 12.5 },
    ]);
  });
});

describe('the unit in a column’s name', () => {
  it.each([
    ['Length (m)', '1350', { metres: 1350 }],
    ['Length (km)', '1.350', { metres: 1350 }],
    ['length_km', '1,350', { metres: 1350 }],
    ['LENGTHKM', '2', { metres: 2000 }],
    ['Length (kilometres)', '2', { metres: 2000 }],
    ['Longueur (kilomètres)', '2', { metres: 2000 }],
    ['Length (Kms)', '2', { metres: 2000 }],
    ['אורך (ק"מ)', '2', { metres: 2000 }],
    ['Length [miles]', '2', { metres: 3218.69 }],
    ['lengthmi', '2', { metres: 3218.69 }],
    ['Longitud (millas)', '2', { metres: 3218.69 }],
    ['lengthFt', '1000', { metres: 304.8 }],
    ['Length (yards)', '1000', { metres: 914.4 }],
    ['Length (left)', '100', { metres: 100 }],
    ['Delay (s)', '90', { delay: 90 }],
    ['Delay (min)', '1.5', { delay: 90 }],
    ['Delay (mins)', '1.5', { delay: 90 }],
    ['delayMinutes', '-1', { delay: -1 }],
    ['Verzögerung (Minuten)', '2', { delay: 120 }],
    ['עיכוב (דקות)', '2', { delay: 120 }],
    ['Delay (hours)', '0.5', { delay: 1800 }],
    ['Delay (ms)', '90000', { delay: 90 }],
    ['speed', '2.5', { speed: 9 }],
    ['jam_speed', '2.5', { speed: 9 }],
    ['Speed (m/s)', '2.5', { speed: 9 }],
    ['Speed (meters per second)', '2.5', { speed: 9 }],
    ['Speed (km/h)', '9', { speed: 9 }],
    ['Speed (km/hr)', '9', { speed: 9 }],
    ['speedKMH', '9', { speed: 9 }],
    ['Snelheid (km/u)', '9', { speed: 9 }],
    ['מהירות (קמ"ש)', '9', { speed: 9 }],
    ['speed_mph', '10', { speed: 16.09 }],
    ['Speed (miles per hour)', '10', { speed: 16.09 }],
  ])('%s makes %s into %j', async (column, cell, jam) => {
    expect(await readJams(tableWith(column, [cell]))).toMatchObject({
      jams: [jam],
      codes: [],
    });
  });

  it.each([
    ['Velocidad', {}],
    ['Avg Speed', { 'jam.speed': 'Avg Speed' }],
    ['items', { 'jam.speed': 'items' }],
  ])('is taken to be km/h for %s, with a notice', async (column, mapping) => {
    expect(await readJams(tableWith(column, ['9']), { mapping })).toMatchObject({
      jams: [{ speed: 9 }],
      codes: ['speed-unit'],
    });
  });
});

it.each([
  'Calle;Longitud;Velocidad (km/h);Retraso;Nivel',
  'Rua;Extensão;Velocidade (km/h);Atraso;Nível',
  'Rue;Longueur;Vitesse (km/h);Retard;Niveau',
  'Straße;Länge;Geschwindigkeit (km/h);Verzögerung;Stufe',
  'Strada;Lunghezza;Velocità (km/h);Ritardo;Livello',
  'Straat;Lengte;Snelheid (km/h);Vertraging;Niveau',
  'רחוב;אורך;מהירות (km/h);עיכוב;רמה',
])('knows the jam’s fields in %s', async (header) => {
  expect(await readJams(`${header}\nElm St;500;9;60;3`)).toMatchObject({
    jams: [{ street: 'Elm St', metres: 500, speed: 9, delay: 60, level: 3 }],
    alerts: [],
    codes: [],
  });
});

it('takes longitud beside latitud for a longitude', async () => {
  expect(await read('tipo,latitud,longitud,nivel\nJAM,40.4,3.7,2')).toMatchObject({
    alerts: [{ latitude: 40.4, longitude: 3.7 }],
    jams: 0,
  });
});

/** Well-known binary in hexadecimal. A `BigInt` stands for a whole number of four bytes. */
function wkb(order: 'LE' | 'BE', ...numbers) {
  const parts = numbers.map((number) => {
    const bytes = Buffer.alloc(typeof number === 'bigint' ? 4 : 8);
    bytes[`write${typeof number === 'bigint' ? 'UInt32' : 'Double'}${order}`](Number(number));
    return bytes.toString('hex');
  });
  return (order === 'LE' ? '01' : '00') + parts.join('');
}

describe('a line', () => {
  const LINE = [-0.125, 51.5, -0.25, 51.75];
  const POINTS = '[{"x":-0.125,"y":51.5},{"x":-0.25,"y":51.75}]';
  const plain = wkb('LE', 2n, 2n, ...LINE);
  const withHeights = [-0.125, 51.5, 7, -0.25, 51.75, 7];

  it.each([
    ['line_json', POINTS],
    ['line_json', POINTS.replaceAll('"', "'")],
    ['line_coordinates', '[[-0.125, 51.5], [-0.25, 51.75]]'],
    ['line_coordinates', '[(-0.125, 51.5), (-0.25, 51.75)]'],
    ['geom', 'SRID=4326;LINESTRING(-0.125 51.5,-0.25 51.75)'],
    ['geom', 'LINESTRING (-.125 51.5, -.25 51.75)'],
    ['geom', plain],
    ['geom', `\\x${plain}`],
    ['geom', wkb('LE', 0x20000002n, 4326n, 2n, ...LINE).toUpperCase()],
    ['geom', wkb('BE', 2n, 2n, ...LINE)],
    ['geom', wkb('LE', 0xa0000002n, 4326n, 2n, ...withHeights)],
    ['geom', wkb('LE', 1002n, 2n, ...withHeights)],
    ['geom', wkb('LE', 5n, 1n) + plain],
  ])('is read under %s from %s', async (column, cell) => {
    expect(await readJams(`street,${column}\nElm St,${quoted(cell)}`)).toMatchObject({
      jams: [{ line: LINE }],
      codes: [],
    });
  });

  it('is read under line_coordinates in JSON', async () => {
    const { jams } = await readJams(`[{"street":"Elm St","line_coordinates":${POINTS}}]`);
    expect(jams).toEqual([{ street: 'Elm St', line: LINE }]);
  });

  it.each([
    ['is cut off', plain.slice(0, -8)],
    ['claims more points than it has', wkb('LE', 2n, 0xffffffffn, ...LINE)],
    ['is in metres', wkb('LE', 2n, 2n, 5e5, 4e6, 5e5, 5e6)],
    ['is a polygon', wkb('LE', 3n, 1n, 2n, ...LINE)],
  ])('is left out, with a notice, if it %s', async (_, cell) => {
    expect(await readJams(tableWith('geom', [cell]))).toMatchObject({
      jams: [{ metres: 9, line: undefined }],
      codes: ['unreadable-value'],
    });
  });
});

it.each([
  wkb('LE', 1n, -0.125, 51.5),
  wkb('LE', 0x20000001n, 4326n, -0.125, 51.5),
  wkb('BE', 0x80000001n, -0.125, 51.5, 7),
  'POINT (-.125 51.5)',
])('reads the point %s as an alert’s position', async (cell) => {
  expect(await read(`type,geom\nJAM,${cell}`)).toMatchObject({
    alerts: [{ longitude: -0.125, latitude: 51.5 }],
    jams: 0,
  });
});
