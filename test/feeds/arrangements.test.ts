import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { JAM, manySimple, PARTNER_ALERT, UUID, WAZE_ALERT } from './fixtures.ts';
import { alertsIn, read } from './read.ts';

const json = JSON.stringify;

const records = [PARTNER_ALERT, { ...PARTNER_ALERT, uuid: 'second', city: null }];
const expected = [WAZE_ALERT, { ...WAZE_ALERT, id: 'second', city: undefined }];
const columns = Object.keys(PARTNER_ALERT);
const rows = records.map((record) => Object.values(record));
const byColumn = (arrange: (cells: unknown[]) => unknown) =>
  Object.fromEntries(columns.map((name, index) => [name, arrange(rows.map((row) => row[index]))]));
const byId = { [UUID]: records[0], second: records[1] };

it.each([
  ['by column and row number', byColumn((cells) => ({ ...cells }))],
  ['as a list for each column', byColumn((cells) => cells)],
  ['as columns and rows', { columns, index: [0, 1], data: rows }],
  [
    'as rows under a view',
    { meta: { view: { columns: columns.map((name) => ({ name })) } }, data: rows },
  ],
  ['as a header and rows', [columns, ...rows]],
  ['by id', byId],
  ['by id under alerts', { alerts: byId, jams: { 77: JAM } }],
  ['under a key of its own', { type: 'export', country: 'CL', incidents: records }],
  ['beside a filter and jams', { filter: { subtype: 'any' }, events: records, queues: [JAM] }],
  ['in groups', { north: records.slice(0, 1), south: { today: records.slice(1) } }],
  ['encoded twice', json({ alerts: records })],
  ['in the body of a reply', { status: 200, body: json({ alerts: records }) }],
])('reads every alert of JSON arranged %s', async (_, document) => {
  const { alerts, broken, failure } = await read(json(document, null, 1));
  expect({ alerts, broken, failure }).toEqual({ alerts: expected, broken: [] });
});

it('reads such a file when it is larger than any one alert may be', async () => {
  const many = manySimple(1200);
  const padded = many.map((record) => ({ ...record, notes: 'x'.repeat(8000) }));
  expect(await alertsIn(json({ ...padded }))).toEqual(many);
});

it('says when such a file is cut off, packed or not', async () => {
  for (const content of [json(byId).slice(0, -9), gzipSync(json(byId)).subarray(0, -20)]) {
    expect(await read(content)).toMatchObject({ alerts: [], failure: { code: 'cut-off' } });
  }
});

it('does not take one of several alerts in a record for all of it', async () => {
  expect(await read(json([byId]))).toMatchObject({
    alerts: [],
    failure: { code: 'unrecognised-fields' },
  });
});
