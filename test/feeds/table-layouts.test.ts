import { describe, expect, it } from 'vitest';
import { at, jam, reportOn, textFile } from '../congestion/support.ts';
import { partner } from '../import/support.ts';
import { parquetOf, workbookOf } from './binary-files.ts';
import { alertsIn, lines, read } from './read.ts';

const json = JSON.stringify;
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

describe('a row of totals', () => {
  const HEADER = 'city,street,type,reliability\n';
  const ROW = 'Easton,Elm St,JAM,5\n';

  it.each([
    'Total,,,10',
    ',,TOTAL:,10',
    'Grand Total,,2,"1,350.5"',
    'Total general,,,10',
    'Gesamtergebnis,,,10',
    '"סה""כ",,,10',
    'Total: 2,,,',
    'Total,2 alerts,,',
    'Subtotal,,,10',
    'Easton Total,,,10',
  ])('%s is rejected wherever it stands', async (totals) => {
    const { alerts, broken, notices } = await read(`${HEADER}${ROW}${totals}\n${ROW}${totals}\n`);
    expect(alerts).toHaveLength(2);
    expect(broken).toMatchObject(
      [3, 5].map((position) => ({ position, reason: 'A row of totals' })),
    );
    expect(notices).toContainEqual(expect.objectContaining({ code: 'totals', count: 2 }));
  });

  it.each(['Soma,,JAM,5', 'Easton,Posto Total,JAM,5', 'Total,Elm St,,5'])(
    'is not seen in %s',
    async (row) => {
      expect(await read(HEADER + ROW + row)).toMatchObject({ alerts: { length: 2 }, broken: [] });
    },
  );

  it('is rejected in a workbook', async () => {
    const Sheet = [
      ['Type', 'Reliability'],
      ['JAM', 5],
      ['Total', 5],
    ];
    expect(await read(await workbookOf({ Sheet }))).toMatchObject({
      alerts: [{ type: 'jam' }],
      broken: [{ position: 3 }],
    });
  });

  it('counts as a jam, not as an alert, in a table of jams', async () => {
    const table = 'street,length,delay\nElm St,500,60\nTotal,500,60';
    const { report } = await reportOn([textFile('a', table)]);
    expect(report.records.read).toBe(0);
    expect(report.jams).toMatchObject({
      km: 0.5,
      rejectedByReason: [{ reason: expect.stringContaining('A row of totals'), count: 1 }],
    });
  });
});

describe('cells in single quotes', () => {
  it.each([',', ';', '\t', '|'])('are read between %j', async (delimiter) => {
    const rows = [
      ["'type'", "'street'", "'reliability'"],
      ["'JAM'", `'Elm St${delimiter} North'`, '5'],
      ["'JAM'", "'O''Hare'", '5'],
      ["'JAM'", String.raw`'O\'Hare'`, '5'],
      ["'JAM'", "'O'Hare'", '5'],
      ["'JAM'", `'The "Strip"'`, '5'],
      ["'JAM'", "''", '5'],
    ];
    for (const lineEnd of ['\n', '\r\n']) {
      const alerts = await alertsIn(rows.map((row) => row.join(delimiter)).join(lineEnd));
      expect(alerts.map(({ street }) => street)).toEqual([
        `Elm St${delimiter} North`,
        ...Array(3).fill("O'Hare"),
        'The "Strip"',
        undefined,
      ]);
    }
  });

  it('are read all through a long file', async () => {
    const alerts = await alertsIn(`type,street\n${"'JAM','Île, Nord'\n".repeat(60_000)}`);
    expect(alerts.filter(({ street }) => street === 'Île, Nord')).toHaveLength(60_000);
  });

  it('are not seen in names with apostrophes', async () => {
    expect(await alertsIn("city,street,type\n's-Hertogenbosch,'t Zand,JAM")).toMatchObject([
      { city: "'s-Hertogenbosch", street: "'t Zand" },
    ]);
    expect(await alertsIn("city,street,type\n's-Hertogenbosch,Ca',JAM")).toMatchObject([
      { city: "'s-Hertogenbosch", street: "Ca'" },
    ]);
  });
});

describe('snapshots in the cells of a table', () => {
  const snapshots = [['a', 'b'], ['a'], []].map((ids, minute) => ({
    endTimeMillis: at(minute),
    alerts: ids.map((id) => partner(id)),
    jams: [jam(7)],
  }));
  const python = (value) => json(value).replaceAll('"', "'");
  const tableOf = (write) =>
    [
      ',endTimeMillis,alerts,jams',
      ...snapshots.map(({ endTimeMillis, alerts, jams }, index) =>
        [index, endTimeMillis, quoted(write(alerts)), quoted(write(jams))].join(),
      ),
    ].join('\n');
  const asText = snapshots.map((each) => ({
    ...each,
    alerts: json(each.alerts),
    jams: json(each.jams),
  }));
  const columnOf = (name) => asText.map((each) => each[name]);

  it.each([
    ['as JSON', tableOf(json)],
    ['as Python prints them', tableOf(python)],
    [
      'each in one cell',
      `id,body\n${snapshots.map((each) => `1,${quoted(json(each))}`).join('\n')}`,
    ],
    ['in a lone column', `body\n${snapshots.map((each) => quoted(json(each))).join('\n')}`],
    ['as text in JSON Lines', lines(asText)],
    [
      'as text in Parquet',
      parquetOf({
        endTimeMillis: columnOf('endTimeMillis').map(BigInt),
        alerts: columnOf('alerts'),
        jams: columnOf('jams'),
      }),
    ],
  ])('are read %s', async (_, content) => {
    const { report } = await reportOn([new File([content], 'a')]);
    expect(report).toMatchObject({
      records: { read: 3, kept: 2, merged: 1 },
      snapshots: { count: 3, usualSeconds: 60 },
      jams: { read: 3, kept: 3 },
    });
  });

  it('may hold Python’s words and escapes', async () => {
    const cell = String.raw`[{'type': 'JAM', 'street': "O'Hare \"None\"", 'city': 'A\xa0\'B\' \U0001f6a7', 'reportByMunicipalityUser': True, 'subtype': None, 'confidence': nan}]`;
    expect(await alertsIn(`alerts\n${quoted(cell)}`)).toMatchObject([
      {
        street: `O'Hare "None"`,
        city: "A\u00a0'B' 🚧",
        byAgency: true,
        subtype: undefined,
        confidence: undefined,
      },
    ]);
  });

  it('take their time from a column that is named for it', async () => {
    const rows = [0, 2].map((minute) => `2026-01-05T08:0${minute}Z,${quoted(json([jam(7)]))}`);
    const table = textFile('a', `fetched,jams\n${rows.join('\n')}`);
    const { report } = await reportOn([table], { snapshotColumn: 'fetched' });
    expect(report).toMatchObject({ snapshots: { count: 2, usualSeconds: 120 }, jams: { kept: 2 } });
  });

  it('are rejected one by one where a spreadsheet has cut them short', async () => {
    const cell = python([partner('a')]);
    const { alerts, broken } = await read(
      `n,alerts\n1,${quoted(cell.slice(0, 40))}\n2,${quoted(cell)}`,
    );
    expect([alerts.length, broken.length]).toEqual([1, 1]);
  });

  it('are never called empty when they are not understood', async () => {
    const { codes, broken, failure } = await read(
      'endTimeMillis,alerts\n1767600000000,<list of 3>',
    );
    expect(codes).not.toContain('no-alerts');
    expect(broken.length > 0 || failure !== undefined).toBe(true);
  });
});
