import { gzipSync } from 'node:zlib';
import { parquetMetadata } from 'hyparquet';
import { beforeAll, describe, expect, it } from 'vitest';
import { parquetOf } from './binary-files.ts';
import { alertsIn, file, lines, read, readAll, readJams } from './read.ts';

const NOON = Date.UTC(2026, 0, 31, 12);
const SIMPLE = { country: ['IL', 'FR'], reliability: [7n, null], user: ['Zoë', 'bo'] };

it.each(['UNCOMPRESSED', 'SNAPPY', 'ZSTD', 'GZIP', 'BROTLI'])('reads %s', async (codec) => {
  expect(await read(parquetOf(SIMPLE, { codec }))).toMatchObject({
    alerts: [{ country: 'IL', reliability: 7, user: 'Zoë' }, { reliability: undefined }],
    dialect: { convertedFrom: 'parquet' },
  });
});

const root = (count) => ({ name: 'root', num_children: count });
const leaf = (name, type, rest = {}) => ({ name, type, repetition_type: 'OPTIONAL', ...rest });
const TYPE = leaf('type', 'BYTE_ARRAY', { converted_type: 'UTF8' });
const timestamp = (isAdjustedToUTC) => ({
  logical_type: { type: 'TIMESTAMP', unit: 'MICROS', isAdjustedToUTC },
});

it.each([
  ['an instant', leaf('time', 'INT64', timestamp(true)), NOON],
  ['a time with no zone', leaf('time', 'INT64', timestamp(false)), '2026-01-31T12:00:00'],
  ['a date', leaf('time', 'INT32', { converted_type: 'DATE' }), '2026-01-31'],
])('keeps %s as exact as it is', async (_, element, time) => {
  const file = parquetOf(
    { type: ['JAM'], time: [new Date(NOON)] },
    { schema: [root(2), TYPE, element] },
  );
  expect(await alertsIn(file)).toMatchObject([{ time }]);
});

it('reads nested columns, also from inside an archive', async () => {
  const location = { name: 'location', num_children: 2, repetition_type: 'OPTIONAL' };
  const schema = [root(2), TYPE, location, leaf('x', 'DOUBLE'), leaf('y', 'DOUBLE')];
  const file = parquetOf(
    { type: ['JAM', 'JAM'], location: [{ x: 9.5, y: 50.5 }, null] },
    { schema },
  );
  expect(await alertsIn(gzipSync(file))).toMatchObject([
    { longitude: 9.5, latitude: 50.5 },
    { longitude: undefined },
  ]);
});

it('reads a little of the file at a time', async () => {
  const user = Array.from({ length: 120_000 }, (_, at) =>
    `${at} ${'of some length '.repeat(2)}`.trim(),
  );
  const bytes = parquetOf(
    { user, type: user.map(() => 'JAM') },
    { rowGroupSize: 10_000, codec: 'UNCOMPRESSED' },
  );
  const sizes = [];
  const content = (start, end) => (sizes.push(end - start), bytes.subarray(start, end));
  const { alerts } = await readAll([{ name: 'a', size: bytes.length, content }]);
  expect(alerts.map((alert) => alert.user)).toEqual(user);
  expect(Math.max(...sizes)).toBeLessThan(bytes.length / 2);
});

it('reads empty lists of objects in the newer pages that Arrow writes', async () => {
  // Three made-up jams, written by pyarrow with data_page_version='2.0' and then gzipped.
  const packed =
    'H4sIAAAAAAAC/41RT0vDMBR/yWJWh6fBCw30sMuCwjamrLeC9ebAw/DgqZeyBTfoutpW3cCP4gfyI3n09c/Ei2hI+EHe7897yeLm/hIlznAWEUB9BELfAwDJTqBZssVui0Qb4ShCp1U4KGpFx+mw05bzed3gWfgftggb7Ico9JsPriyWa7uNUVA/Q+7KxKaP5Rp87opkk1rkKO8CEviiuihK5FWtaxO7tWlZyXokY/sWD6Ck9nRgwKOAoQR9tESqqJVaGWfuUXNARsGF1KYeuqL3avptHVtHHUPYnrSOilRkkh9aI7l+4Jxm+tPg8G3wwX5zUO9cSeMQwPkgi/OnZ1uOl1k2jvN89zp4sXmx2aWDK38ynUx1QA/bbJgzgAV97xfjFDZb4wEAAA==';
  expect((await readJams(Buffer.from(packed, 'base64'))).jams).toEqual([
    { metres: 5 },
    { metres: 6 },
    { metres: 7, line: [1.5, 2.5, 3.5, 4.5] },
  ]);
});

it('reads whole numbers that are stored as differences', async () => {
  const rows = Array.from({ length: 11_000 }, (_, at) => ({
    type: 'jam',
    time: at % 7 === 0 ? undefined : NOON + ((at * at * 7919) % 1e10),
    thumbsUp: at % 300 === 0 ? 2 ** 31 - 1 : at % 13,
  }));
  const encoding = 'DELTA_BINARY_PACKED';
  const columnData = [
    { name: 'type', data: rows.map(({ type }) => type) },
    {
      name: 'time',
      type: 'INT64',
      encoding,
      data: rows.map(({ time }) => (time ? BigInt(time) : null)),
    },
    { name: 'thumbsUp', type: 'INT32', encoding, data: rows.map(({ thumbsUp }) => thumbsUp) },
  ];
  expect(await alertsIn(parquetOf({}, { columnData }))).toMatchObject(rows);
});

it('takes a row with no length in a table of jams for a jam', async () => {
  const table = parquetOf({ street: ['Elm St', 'Oak St'], length: [500, null], delay: [60, 60] });
  expect(await read(table)).toMatchObject({ jams: 2, alerts: [], failure: undefined });
});

it('names a file that is cut off', async () => {
  expect((await read(parquetOf(SIMPLE).subarray(0, -9))).failure.message).toContain('cut off');
});

it('is known as its rows in JSON Lines, as datasets have stored it', async () => {
  const user = Array.from({ length: 12_000 }, (_, at) => `u${at}`);
  const rows = user.map((name) => ({ user: name, note: 'x' }));
  const table = parquetOf({ user, note: user.map(() => 'x') });
  expect((await readAll([file('a', table)])).reports[0].fingerprint).toBe(
    (await readAll([file('a', `${lines(rows)}\n`)])).reports[0].fingerprint,
  );
});

describe('a file of over five million cells', () => {
  const ROWS = 50_000;
  const column = (valueAt) => Array.from({ length: ROWS }, (_, at) => valueAt(at));
  const same = column(() => 1);
  const columns = {
    country: column(() => 'US'),
    // These two are recognised by their values.
    kind: column(() => 'JAM'),
    when: column((at) => BigInt(NOON + at)),
    subtype: column(() => 'JAM_HEAVY_TRAFFIC'),
    where: column((at) => `Street ${at}`),
    late: column((at) => (at === ROWS - 1 ? 'x' : null)),
    place: column((at) => (at === ROWS - 1 ? { city: 'Easton' } : null)),
    ...Object.fromEntries(Array.from({ length: 94 }, (_, at) => [`c${at}`, same])),
  };
  let large;
  beforeAll(() => {
    const text = { converted_type: 'UTF8' };
    const schema = Object.entries(columns).flatMap(([name, values]) => {
      if (name === 'place')
        return [
          { name, num_children: 1, repetition_type: 'OPTIONAL' },
          leaf('city', 'BYTE_ARRAY', text),
        ];
      if (values === same) return leaf(name, 'INT32');
      return name === 'when' ? leaf(name, 'INT64') : leaf(name, 'BYTE_ARRAY', text);
    });
    large = parquetOf(columns, {
      schema: [root(Object.keys(columns).length), ...schema],
      rowGroupSize: 10_000,
    });
  }, 60_000);

  it('is read without the columns that are not used, which are still named', async () => {
    // The fault is in the last row group of a column that holds no field.
    const { columns: chunks } = parquetMetadata(large.buffer).row_groups.at(-1);
    const start = Number(chunks[4].meta_data.data_page_offset);
    const damaged = large.slice().fill(0xff, start, start + 50);
    const { alerts, failure, dialect, notices } = await read(damaged);
    expect([alerts.length, failure]).toEqual([ROWS, undefined]);
    expect(alerts.at(-1)).toMatchObject({ type: 'jam', time: NOON + ROWS - 1 });
    expect(dialect.columns).toEqual(Object.keys(columns));
    expect(notices.find(({ code }) => code === 'unused-columns').details).toContain('where');
    expect((await read(damaged, { mapping: { street: 'where' } })).failure.code).toBe('damaged');
  }, 60_000);

  it('gives a mapped column to the end, and keeps its fingerprint', async () => {
    const plain = await read(large);
    const mapped = await read(large, {
      mapping: { street: 'where', description: 'late', city: 'place.city' },
    });
    expect(mapped.alerts.at(-1)).toMatchObject({
      street: `Street ${ROWS - 1}`,
      description: 'x',
      city: 'Easton',
    });
    const { fingerprint } = plain.reports[0];
    expect(mapped.reports[0].fingerprint).toBe(fingerprint);
    const again = await readAll([file('b', gzipSync(large))], { known: [fingerprint] });
    expect(again.codes).toEqual(['duplicate']);
  }, 60_000);

  it('is recognised by the fingerprint of all its rows, which version 1.1 stored', async () => {
    const entries = Object.entries({ ...columns, when: columns.when.map(Number) });
    const rows = column((at) => Object.fromEntries(entries.map(([name, all]) => [name, all[at]])));
    const [{ fingerprint }] = (await readAll([file('a', `${lines(rows)}\n`)])).reports;
    expect((await readAll([file('a', large)], { known: [fingerprint] })).codes).toEqual([
      'duplicate',
    ]);
  }, 60_000);
});
