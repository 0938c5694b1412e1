import { FakeWorker } from './fake-worker.ts';
import { expect, it, onTestFinished, vi } from 'vitest';
import { isAbandoned, openExplorer } from '../../src/workers/explorer.ts';
import { snapshotOfDay } from '../api/data.ts';
import { importAll, jsonFile } from '../import/support.ts';
import { EVERYTHING, times } from '../query/support.ts';

vi.stubGlobal('Worker', FakeWorker);

function open(source) {
  const explorer = openExplorer(source);
  onTestFinished(explorer.close);
  return explorer;
}

it('answers until it is closed', async () => {
  const explorer = open((await importAll([jsonFile('a.json', [{ user: 'noise' }])])).source);
  expect(await explorer.rejected({ offset: 0, limit: 5 })).toMatchObject({
    total: 1,
    records: [{ file: 'a.json', position: 1, text: '{"user":"noise"}' }],
  });
  expect(await (await explorer.exportRejected()).text()).toContain('noise');
  explorer.close();
  await expect(explorer.profile()).rejects.toSatisfy(isAbandoned);
});

it('says so when the dataset is damaged, or its worker has crashed', async () => {
  const { source } = await importAll([snapshotOfDay(0)]);
  const explorer = open({ ...source, read: async () => new Blob(['nonsense']) });
  await expect(explorer.profile()).rejects.toThrow(/damaged/);
  const asked = explorer.overview(EVERYTHING);
  FakeWorker.raiseError('explore', 'out of memory');
  await expect(asked).rejects.toThrow(/out of memory/);
});

it('drops a question that nobody waits for, and goes on answering', async () => {
  const explorer = open((await importAll([snapshotOfDay(0)])).source);
  const controller = new AbortController();
  const dropped = explorer.until(controller.signal).overview(EVERYTHING);
  controller.abort();
  await expect(dropped).rejects.toSatisfy(isAbandoned);
  expect((await explorer.overview(EVERYTHING)).matched).toBe(2);
});

it('reads only the new day’s jams when the dataset has grown', async () => {
  const base = await importAll(times(3, snapshotOfDay));
  const explorer = open(base.source);
  expect((await explorer.congestion(EVERYTHING)).matched).toBe(3);
  const { source } = await importAll([snapshotOfDay(3)], { base });
  const read = vi.fn(source.read);
  explorer.update({ ...source, read });
  expect((await explorer.congestion(EVERYTHING)).matched).toBe(4);
  expect(read.mock.calls.filter(([, part]) => part === 'jams')).toEqual([
    [source.segments[3].id, 'jams'],
  ]);
});
