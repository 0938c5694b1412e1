import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { createPackBatch } from '../../src/analysis/import/pack-batch.ts';
import { tableOf } from '../table/table-of.ts';
import { alertsOf, importAll, jsonFile, partner, simple } from './support.ts';

const packBatch = createPackBatch();
const names = Array.from({ length: 11 }, (_, index) => `user${index + 10}`);
const files = names.map((name) => jsonFile(name, [simple(name)]));

it('joins batches in order, with no more in flight than the packer can take', async () => {
  let [started, inFlight, most] = [0, 0, 0];
  async function pack(batch, wanted) {
    most = Math.max(most, ++inFlight);
    await sleep(started++ % 3 === 0 ? 30 : 0);
    inFlight--;
    return packBatch(batch, wanted);
  }
  const result = await importAll(files, {}, { pack, capacity: 3 });
  expect((await alertsOf(result)).map(({ user }) => user)).toEqual(names);
  expect(most).toBeLessThanOrEqual(3);
});

it('keeps positions and order across the batches of a large file', async () => {
  const alerts = Array.from({ length: 40_000 }, (_, index) => simple(`u${index}`));
  const result = await importAll([jsonFile('large.json', alerts)]);
  expect((await alertsOf(result)).every(({ user }, row) => user === `u${row}`)).toBe(true);
  expect(result.summary.files).toMatchObject([{ read: 40_000, kept: 40_000 }]);
});

it('passes on the failure of a batch', async () => {
  const pack = () => Promise.reject(new Error('out of memory'));
  await expect(importAll(files, {}, { pack, capacity: 3 })).rejects.toThrow('out of memory');
});

it('reports progress by bytes and files, up to the totals', async () => {
  const seen = [];
  await importAll(files, { onProgress: (progress) => seen.push(progress) });
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  expect(seen.at(-1)).toEqual({ bytes, totalBytes: bytes, files: 11, totalFiles: 11 });
  expect(seen.map((each) => each.bytes)).toEqual(
    seen.map((each) => each.bytes).sort((a, b) => a - b),
  );
});

it("stops with the signal's reason", async () => {
  const cancel = new AbortController();
  const onProgress = () => cancel.abort(new Error('cancelled'));
  await expect(importAll(files, { onProgress, signal: cancel.signal })).rejects.toThrow(
    'cancelled',
  );
});

it('takes ten million alerts, and refuses one more by name', async () => {
  const million = { ...tableOf([]), length: 1_000_000 };
  let batches = 0;
  async function pack(batch, wanted) {
    const packed = await packBatch(batch, wanted);
    return ++batches <= 10 ? { ...packed, alerts: { ...packed.alerts, table: million } } : packed;
  }
  await expect(importAll(files, {}, { pack, capacity: 1 })).rejects.toMatchObject({
    problem: { kind: 'limit', message: expect.stringContaining('10 million alerts') },
  });
  expect(batches).toBe(11);
});

it('sends a street to the joiner once for alerts and once for jams, however many snapshots have it', async () => {
  const snapshots = [1, 2, 3].map((turn) =>
    jsonFile(`${turn}.json`, {
      alerts: [partner(`alert-${turn}`, { street: 'Main St' })],
      jams: [{ uuid: turn, street: 'Main St', length: 100 }],
    }),
  );
  const packFresh = createPackBatch();
  const sent = [];
  async function pack(batch, wanted) {
    const packed = await packFresh(batch, wanted);
    const { street } = packed[batch.isJams ? 'jams' : 'alerts'].table;
    sent.push(new TextDecoder().decode(street.bytes));
    return packed;
  }
  await importAll(snapshots, {}, { pack, capacity: 1 });
  expect(sent).toEqual(['Main St', 'Main St', '', '', '', '']);
});
