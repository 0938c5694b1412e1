import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { parquetOf } from './binary-files.ts';
import { alertsIn, read, readAll } from './read.ts';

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

it('reads one row group at a time', async () => {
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

it('names a file that is cut off', async () => {
  expect((await read(parquetOf(SIMPLE).subarray(0, -9))).failure.message).toContain('cut off');
});
