import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { workbookOf, workbookParts, zipOf } from './binary-files.ts';
import { alertsIn, file, read, readAll } from './read.ts';

const HEADER = ['Country', 'Reliability', 'User', 'Type'];

it('reads the sheets that hold alerts, under their titles, and skips the others', async () => {
  const { alerts, positions, reports, codes } = await read(
    await workbookOf({
      Summary: [
        ['Country', 'Type', 'Count'],
        ['IL', 'jam', 2],
      ],
      March: [['Alerts, "March"'], [null], HEADER, ['IL', 7.5, 'Zoë,\nB', 'JAM']],
      April: [HEADER, ['FR', 0, 12, null]],
    }),
  );
  expect(alerts).toMatchObject([
    { country: 'IL', reliability: 7.5, user: 'Zoë,\nB', type: 'jam' },
    { country: 'FR', reliability: 0, user: '12' },
  ]);
  expect([positions, codes]).toEqual([[4, 2], ['sheets-skipped']]);
  expect(reports).toMatchObject([
    { name: 'alerts/Summary', skipped: true },
    { name: 'alerts/March', dialect: { convertedFrom: 'xlsx' } },
    { name: 'alerts/April' },
  ]);
});

it.each([
  [
    ['2026-03-04T08:10:00', '2026-03-05T00:00:00'],
    ['2026-03-04T08:10:00', '2026-03-05T00:00:00'],
  ],
  [['2026-03-04T00:00:00'], ['2026-03-04']],
  [['1899-12-30T08:11:00'], ['8:11:00']],
])('reads the date cells %j as the sheet shows them', async (cells, times) => {
  const rows = cells.map((cell) => ['JAM', new Date(`${cell}Z`)]);
  const alerts = await alertsIn(await workbookOf({ Sheet: [['Type', 'Time'], ...rows] }));
  expect(alerts.map(({ time }) => time)).toEqual(times);
});

it('offers a mapping where no sheet has known names', async () => {
  const { failure, preview } = await read(
    await workbookOf({
      Lap: [
        ['orszag', 'ki'],
        ['HU', 'a'],
      ],
    }),
  );
  expect([failure.code, preview.columns]).toEqual(['unrecognised-fields', ['orszag', 'ki']]);
});

const text = (value, place = '') => `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
/** A cell is its XML, or else its text. */
const row = (cells, attributes = '') =>
  `<row ${attributes}>${cells.map((cell) => (cell.startsWith('<') ? cell : text(cell))).join('')}</row>`;
const tableOf = (...users) =>
  row(HEADER) + users.map((user) => row(['IL', '5', user, 'JAM'])).join('');
const readSheets = (sheets, shared?) => read(zipOf(workbookParts(sheets, shared)));
const usersOf = ({ alerts }) => alerts.map(({ user }) => user);

async function cellAs(field, cell, shared?) {
  const rows = row(['Type', field]) + row(['JAM', cell]);
  const { alerts, failure } = await readSheets([{ rows }], shared);
  expect(failure).toBeUndefined();
  return alerts[0][field];
}

describe('a date cell', () => {
  const serial = (days) => `<c s="1"><v>${days}</v></c>`;

  it.each([
    ...['1', 'true', 'TRUE', 'True', ' true ', 'on'].map((flag) => [flag, '2026-03-04T12:00:00']),
    ...['0', 'false', 'off', ''].map((flag) => [flag, '2022-03-03T12:00:00']),
  ])('with date1904="%s" is %s', async (flag, time) => {
    const shared = { formats: [22], properties: `date1904="${flag}"` };
    expect(await cellAs('time', serial(44623.5), shared)).toBe(time);
  });

  it('that is only a clock time gets no date in 1904', async () => {
    const shared = { formats: [21], properties: 'date1904="1"' };
    expect(await cellAs('time', serial(0.75), shared)).toBe('18:00:00');
  });

  it.each([
    14,
    31,
    'd/m/yy\\ h:mm',
    'DD.MM.YYYY',
    'yyyymmdd',
    'yyyy-mm-ddThh:mm:ss.000',
    '[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy',
    '[$-409]m/d/yy h:mm AM/PM;@',
    'yyyy"年"m"月"d"日"',
    'd "de" mmmm "de" yyyy',
  ])('may have the format %s', async (format) => {
    expect(await cellAs('street', serial(46085), { formats: [format] })).toBe('2026-03-04');
  });

  it.each([
    2,
    49,
    'General',
    '0.0 "km/h"',
    '0\\ \\m',
    '0 m',
    '[Red]0.00',
    '0.00E+00',
    '@',
    '"days"',
  ])('is none with the format %s', async (format) => {
    expect(await cellAs('street', serial(46085), { formats: [format] })).toBe('46085');
  });

  it('that holds milliseconds since 1970 keeps them', async () => {
    expect(await cellAs('time', serial(1772640000000), { formats: [22] })).toBe(1772640000000);
  });

  it.each([
    ['2026-03-04T16:10:04.99999999999', '2026-03-04T16:10:05'],
    ['2026-03-04T16:10:05.000Z', '2026-03-04T16:10:05'],
    ['2026-03-04T16:10:05+02:00', Date.UTC(2026, 2, 4, 14, 10, 5)],
    ['2026-03-04', '2026-03-04'],
    ['2026-03-04T00:00:00', '2026-03-04'],
    ['16:10:05', '16:10:05'],
    ['1899-12-31T16:10:05', '16:10:05'],
  ])('may be written as %s', async (iso, time) => {
    const shared = { properties: 'date1904="1"' };
    expect(await cellAs('time', `<c t="d"><v>${iso}</v></c>`, shared)).toBe(time);
  });
});

const RUNS =
  '<r><t xml:space="preserve">Elm </t></r>\n<r><rPr><b/></rPr><t>St</t></r><rPh><t>erumu</t></rPh>';

it.each([
  ['shared text in runs', '<c t="s"><v>1</v></c>', 'Elm St'],
  ['inline text in runs', `<c t="inlineStr"><is>${RUNS}</is></c>`, 'Elm St'],
  ['a formula’s text', '<c t="str"><f>A1&amp;B1</f><v>Elm St</v></c>', 'Elm St'],
  ['a formula’s number', '<c><f>1+1</f><v>2</v></c>', '2'],
  ['a number with an exponent', '<c t="n"><v>1.5E+2</v></c>', '150'],
  ['escapes', text('A &amp; "B"_x000A_C_x005F_x000A_<![CDATA[<D>]]>'), 'A & "B"\nC_x000A_<D>'],
  ['a line break as Excel writes it', text('Elm\r\nSt'), 'Elm\r\nSt'],
  ['a character that XML forbids', text('Elm\vSt'), 'Elm\vSt'],
])('reads %s', async (_, cell, street) => {
  expect(await cellAs('street', cell, { strings: `<si/><si>${RUNS}</si>` })).toBe(street);
});

it.each([
  ['1', true],
  ['true', true],
  ['0', false],
  ['false', false],
])('reads the boolean %s', async (written, value) => {
  expect(await cellAs('byAgency', `<c t="b"><v>${written}</v></c>`)).toBe(value);
});

it('counts errors and formulas with no result, and reads them as empty', async () => {
  const streets = [
    '<c t="e"><v>#REF!</v></c>',
    '<c><f>A1</f><v/></c>',
    '<c t="str"><f>""</f><v/></c>',
  ];
  const rows = row(['Type', 'Street']) + streets.map((cell) => row(['JAM', cell])).join('');
  const { alerts, notices } = await readSheets([{ rows }]);
  expect(alerts.map(({ street }) => street)).toEqual([undefined, undefined, undefined]);
  expect(notices).toContainEqual(expect.objectContaining({ code: 'cell-errors', count: 2 }));
});

it('reads rows alike, whether or not they are written in the usual way', async () => {
  const usual = (at, street, more = '') =>
    `<row r="${at}" spans="1:3"${more}><c r="A${at}" t="s"><v>0</v></c>${street}<c r="C${at}" s="1"><v>46053.5</v></c><c r="D${at}" s="1"/></row>`;
  const inline = (at, value) => `<c r="B${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rows = [
    row(['Type', 'Street', 'Time']),
    usual(2, inline(2, 'Elm St')),
    usual(3, inline(3, 'A &amp; B')),
    `<!-- ${usual(4, inline(4, 'Nowhere'))}${usual(4, inline(4, 'Nowhere'))} -->`,
    usual(5, '<c r="B5" t="str"><f>A1</f><v>Oak St</v></c>'),
    usual(6, inline(6, 'Ash St'), ' hidden="1"'),
    '<row r="7"/>',
    usual(9, '<c r="B9" s="1" />'),
    usual(10, '<c r="B10" t="s" s="0"><v>2</v></c>'),
    usual(11, '<c r="B11" t="e"><v>#REF!</v></c>'),
  ].join('');
  const shared = {
    strings: '<si><t>JAM</t></si><si><t>&lt;</t></si><si><t xml:space="preserve"> Fir St </t></si>',
    formats: [22],
  };
  const { alerts, positions, codes } = await readSheets([{ rows }], shared);
  expect(alerts).toMatchObject(
    ['Elm St', 'A & B', 'Oak St', 'Ash St', undefined, 'Fir St', undefined].map((street) => ({
      type: 'jam',
      street,
      time: '2026-01-31T12:00:00',
    })),
  );
  expect(positions).toEqual([2, 3, 5, 6, 9, 10, 11]);
  expect(codes).toEqual(expect.arrayContaining(['hidden-rows', 'cell-errors']));
});

it('reads elements with a prefix', async () => {
  const parts = Object.entries(workbookParts([{ rows: tableOf('a') }])).map(([name, xml]) => [
    name,
    xml.replace(/<\/?/g, '$&x:'),
  ]);
  expect(usersOf(await read(zipOf(Object.fromEntries(parts))))).toEqual(['a']);
});

it('skips a sheet that is a chart', async () => {
  const result = await readSheets([{ kind: 'chartsheet' }, { rows: tableOf('a') }]);
  expect([usersOf(result), result.codes]).toEqual([['a'], ['sheets-skipped']]);
});

describe('what is hidden', () => {
  it.each(['hidden', 'veryHidden'])('is skipped if it is a %s sheet', async (state) => {
    const result = await readSheets([{ state, rows: tableOf('x', 'y') }, { rows: tableOf('a') }]);
    expect(usersOf(result)).toEqual(['a']);
    expect(result.notices).toMatchObject([{ message: expect.stringContaining('1 hidden sheet') }]);
  });

  it('is read if it is the only table of records', async () => {
    const summary = { rows: row(['Country', 'Count']) + row(['IL', '1']) };
    const result = await readSheets([summary, { state: 'hidden', rows: tableOf('a') }]);
    expect(usersOf(result)).toEqual(['a']);
    expect(result.codes).toEqual(['sheets-skipped', 'hidden-sheets-read']);
  });

  it('is read and counted if it is a row', async () => {
    const hidden = (user, flag) => row(['IL', '5', user], `hidden="${flag}"`);
    const rows = `${tableOf('a')}${hidden('b', 1)}${hidden('c', true)}${hidden('d', false)}<row hidden="1"/>`;
    const result = await readSheets([{ rows }]);
    expect(usersOf(result)).toEqual(['a', 'b', 'c', 'd']);
    expect(result.notices).toMatchObject([{ code: 'hidden-rows', count: 2 }]);
  });
});

describe('a large sheet', () => {
  it('may have a million empty rows between its records', async () => {
    const empty = '<row customFormat="1"/>'.repeat(1_000_000);
    const { positions, codes } = await readSheets([
      { rows: tableOf('a') + empty + row(['IL', '5', 'b']) },
    ]);
    expect([positions, codes]).toEqual([[2, 1_000_003], []]);
  }, 60_000);

  it('may have text in its very last cell', async () => {
    const rows = tableOf('a') + row([text('x', 'r="XFD1048576"')], 'r="1048576"');
    const result = await readSheets([{ rows }]);
    expect([usersOf(result), result.broken]).toEqual([['a'], []]);
    expect(result.notices).toMatchObject([{ code: 'cells-skipped', count: 1, details: ['XFD'] }]);
  }, 60_000);

  it('may have a field in its very last column', async () => {
    const far = (value) => text(value, 'r="XFD1"');
    const rows = row(['Type', far('Street')]) + row(['JAM', far('Elm St')]).repeat(20_000);
    const { alerts } = await readSheets([{ rows }]);
    expect([alerts.length, alerts.at(-1).street]).toEqual([20_000, 'Elm St']);
  }, 60_000);

  it('may have a wider table far below the first', async () => {
    const second = row([...HEADER, 'Street'], 'r="20000"') + row(['IL', '5', 'b', 'JAM', 'Elm St']);
    const { alerts } = await readSheets([{ rows: tableOf('a') + second }]);
    expect(alerts).toMatchObject([{ user: 'a' }, { user: 'b', street: 'Elm St' }]);
  });
});

it('is known as the CSV of its sheet, as datasets have stored it', async () => {
  const noon = new Date('2026-03-04T12:00Z');
  const workbook = await workbookOf({
    Sheet: [
      [null],
      ['Title'],
      [null],
      [null, 'Type', 'Time', 'User'],
      [1.5, ' JAM ', noon, 'a,"b"'],
    ],
  });
  const csv =
    ',,,\r\nTitle,,,\r\n,,,\r\n,Type,Time,User\r\n1.5,JAM,2026-03-04T12:00:00.000,"a,""b"""\r\n';
  const { reports } = await readAll([file('a', csv), file('b', workbook)]);
  expect(reports[1].notices).toMatchObject([{ code: 'duplicate' }]);
});

describe('a damaged workbook', () => {
  const parts = workbookParts([{ rows: tableOf('a') }]);

  it.each([
    ['xl/workbook.xml', '<work', /damaged.*workbook\.xml/],
    ['xl/sheet0.xml', '<a>'.repeat(101), /nested deeper/],
    ['xl/sheet0.xml', `<sheetData>${row(['<c t="s"><v>9</v></c>'])}</sheetData>`, /lacks the text/],
    [
      'xl/sheet0.xml',
      `<sheetData>${row([text('x', 'r="XFE1"')])}</sheetData>`,
      /beyond column XFD/,
    ],
    ['xl/sheet0.xml', '<sheetData/>', /empty/],
  ])('is named, by its %s (%#)', async (name, xml, message) => {
    expect((await read(zipOf({ ...parts, [name]: xml }))).failure.message).toMatch(message);
  });

  it('keeps its other sheets', async () => {
    const two = workbookParts([{}, { rows: tableOf('a') }]);
    delete two['xl/sheet0.xml'];
    const result = await read(zipOf(two));
    expect([usersOf(result), result.failure.message]).toEqual([
      ['a'],
      'The workbook is damaged: it lacks this sheet.',
    ]);
  });

  it('keeps the rows before the fault', async () => {
    const result = await readSheets([{ rows: `${tableOf('a', 'b')}<row><c></row>` }]);
    expect([usersOf(result), result.failure.code]).toEqual([['a', 'b'], 'damaged']);
  });
});

it('names the limit for shared text', async () => {
  const parts = workbookParts([{ rows: tableOf('a') }]);
  const large = Buffer.from(zipOf({ ...parts, padding: randomBytes(2 ** 21).toString('hex') }));
  // The size that the archive's list declares comes 22 bytes before the part's name.
  large.writeUInt32LE(251 * 2 ** 20, large.lastIndexOf('xl/text.xml') - 22);
  expect((await read(large)).failure.message).toContain('limit of 250 MB');
});
