import { describe, expect, it } from 'vitest';
import { NOON, SIMPLE, simpleCsv, UUID, WAZE_ALERT } from './fixtures.ts';
import { alertsIn, read } from './read.ts';

const HEADER = 'country,reliability,user,type,time\n';
const usersIn = async (rows: string) => (await alertsIn(HEADER + rows)).map(({ user }) => user);

describe('as people save it', () => {
  it.each([
    ['commas', simpleCsv()],
    ['tabs', simpleCsv('\t')],
    ['bars', simpleCsv('|')],
    ['semicolons and decimal commas', simpleCsv(';').replace('7.5', '7,5')],
    ['Windows line ends', simpleCsv(',', '\r\n')],
    ['old Mac line ends', simpleCsv(',', '\r')],
    ['doubled carriage returns', simpleCsv(',', '\r\r\n')],
    ['no last line end', simpleCsv().trimEnd()],
    ['a byte-order mark', `\uFEFF${simpleCsv()}`],
    ["Excel's separator line", `sep=;\r\n${simpleCsv(';')}`],
    [
      'a title and blank rows',
      `"Alerts, by type;;;;\nCountry;all\n;;;;\n${simpleCsv(';', '\n;;;;\n\n')}`,
    ],
    ['padding', simpleCsv(' , ')],
    ['every cell quoted', simpleCsv(',', '\r\n').replace(/[^,\r\n]+/g, '"$&"')],
    ['padded quotes', simpleCsv().replace(/[^,\n]+/g, ' "$&" ')],
    ['a separator at the end of each row', simpleCsv(',', ',\n')],
    ['a repeated header', simpleCsv().replace('\nFR', `\n${HEADER}FR`)],
    [
      'names in any case, with a prefix',
      simpleCsv().replace(/.*/, 'Country Code,ALERT_RELIABILITY,User Name,waze:Type, Time '),
    ],
    ['a prefix of its own', simpleCsv().replace(/.*/, (names) => names.replace(/\w+/g, 'wz_$&'))],
  ])('reads a table with %s', async (_, text) => {
    const { alerts, broken, notices, failure } = await read(text);
    expect({ alerts, broken, notices, failure }).toEqual({
      alerts: SIMPLE,
      broken: [],
      notices: [],
    });
  });

  it('numbers rows as a spreadsheet does', async () => {
    const { positions } = await read(`Title\n\n${HEADER}IL,1,"a\nb"\n\nIL,2,c\n`);
    expect(positions).toEqual([4, 6]);
  });
});

describe('quotes', () => {
  it('hold separators, line ends and quotes', async () => {
    expect(
      await usersIn('IL,1,"a,b",jam,\nIL,1,"c\r\nd",jam,\nIL,1,"e ""f"", ""g""",jam,\n'),
    ).toEqual(['a,b', 'c\r\nd', 'e "f", "g"']);
  });

  it('are text where they stray, and swallow no other row', async () => {
    const rows = ['5" nail', '"open', 'next', '"Big" Al', '"quoted"', '"last', 'end'];
    expect(await usersIn(rows.map((user) => `IL,1,${user},jam,\n`).join(''))).toEqual(
      rows.with(4, 'quoted'),
    );
  });
});

describe('a bad row', () => {
  it('is rejected when its cells are shifted, or it is a footer', async () => {
    const { alerts, broken } = await read(`${HEADER}IL,7,5,a,jam,1:00:00\nIL,1,b,jam,\n(2 rows)\n`);
    expect(alerts).toMatchObject([{ user: 'b' }]);
    expect(broken).toEqual([
      {
        position: 2,
        reason: 'More cells than the header has columns',
        text: 'IL,7,5,a,jam,1:00:00',
      },
      { position: 4, reason: 'A line of text, not a row of the table', text: '(2 rows)' },
    ]);
  });

  it.each(['FR,10,Jür', 'FR,10,x,jam,"23:5'])(
    'at the very end, %s, shows that the file is cut off',
    async (end) => {
      const { alerts, failure } = await read(simpleCsv() + end);
      expect(alerts).toEqual(SIMPLE);
      expect(failure?.message).toContain('cut off after row 4');
    },
  );
});

describe('sources', () => {
  const DESCRIPTION = '"Deep, ""very"" deep"';
  const common = `${UUID},CI,Talca,Calle Uno,WEATHERHAZARD,HAZARD_ON_ROAD_POT_HOLE,8,2,4,${DESCRIPTION}`;
  const usual =
    'uuid,country,city,street,type,subtype,reliability,confidence,nThumbsUp,reportDescription';

  it.each([
    ['BigQuery', `,${usual},ts,geo\n9,${common},2026-01-31 12:00:00 UTC,POINT(-71.65 -35.42)`],
    [
      'pandas',
      `${usual},pubMillis,location.x,location.y,roadType\n${common},${NOON}.0,-71.65,-35.42,1`,
    ],
    [
      'pandas, unflattened',
      `${usual},pubMillis,location\n${common},${NOON},"{'x': -71.65, 'y': -35.42}"`,
    ],
    [
      'ArcGIS',
      `OBJECTID,${usual.replace(/\w+/g, 'linqmap_$&')},pubMillis,x,y\n1,${common},${NOON},-71.65,-35.42`,
    ],
    [
      'a database',
      `id,alert_uuid,country,city,street,alert_type,sub_type,reliability,confidence,thumbs_up,report_description,pub_utc_date,location_lat,location_lon,jam_uuid,road_type,report_by_municipality_user
1,${common},2026-01-31 12:00:00,-35.42,-71.65,\\N,2,f`,
    ],
    [
      'a prefix on every name',
      `${usual.replace(/\w+/g, 'alert_$&')},alert_ts,alerts_lon,alerts_lat\n${common},${NOON},-71.65,-35.42`,
    ],
    [
      'names with remarks',
      `${usual},Time (UTC),Longitude (deg),Latitude (deg)\n${common},2026-01-31 12:00,-71.65,-35.42`,
    ],
    [
      'details named in Spanish',
      `uuid,country,ciudad,calle,type,subtipo,reliability,confianza,nThumbsUp,Descripción,fecha,longitud,latitud\n${common},${NOON},-71.65,-35.42`,
    ],
    ["R's rows with their numbers", `${usual},ts,x,y\n"1",${common},${NOON},-71.65,-35.42`],
    ['a rule under the header', `${usual},ts,x,y\n----,----\n${common},${NOON},-71.65,-35.42`],
    [
      'rows that a spreadsheet took for one cell each',
      [`${usual},ts,x,y`, `${common},${NOON},-71.65,-35.42`]
        .map((row) => `"${row.replaceAll('"', '""')}"\r\n`)
        .join(''),
    ],
  ])('reads %s', async (_, text) => {
    expect(await alertsIn(text)).toMatchObject([WAZE_ALERT]);
  });

  it('numbers the columns of a table with no header, and loses no row to mapping them', async () => {
    const text = 'IL,7,Ada,POINT(1 2)\nFR,8,Ben,\n';
    expect((await read(text)).preview?.columns).toEqual([1, 2, 3, 4].map((n) => `Column ${n}`));
    const mapping = { country: 'Column 1', reliability: 'Column 2', user: 'Column 3' };
    expect(await read(text, { mapping })).toMatchObject({
      alerts: [{ user: 'Ada' }, { user: 'Ben' }],
      positions: [1, 2],
    });
  });

  it("reads Waze's dashboard, with dates alone and the word null", async () => {
    const text =
      'Date,Country,City,Type,Subtype,Location\n"Mar 9, 2025",AS,null,JAM,NO_SUBTYPE,Point(151.2 -33.9)\n';
    expect(await alertsIn(text)).toEqual([
      {
        time: '2025-03-09',
        country: 'AU',
        type: 'jam',
        longitude: 151.2,
        latitude: -33.9,
        requiredFields: ['country'],
      },
    ]);
  });

  it("takes R's NA for no value, except as a country or a simple feed's user", async () => {
    expect(await alertsIn('uuid,country,reportBy,city,reliability\nu,NA,NA,NA,NA')).toEqual([
      { id: 'u', country: 'NA', requiredFields: ['country', 'reliability'] },
    ]);
    expect(await usersIn('IL,1,NA,,\nIL,1,None,,\nIL,1,NULL,,\n')).toEqual([
      'NA',
      'None',
      undefined,
    ]);
  });

  it('merges nothing on ids that a spreadsheet rounded', async () => {
    const { alerts, codes } = await read('alert_id,type\n1.23E+11,JAM\n');
    expect(alerts[0]!.id).toBeUndefined();
    expect(codes).toContain('unreadable-value');
  });
});
