import { FakeWorker } from './fake-worker.ts';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { ImportError } from '../../src/analysis/import/import-error.ts';
import { importFiles } from '../../src/analysis/import/import-files.ts';
import { importInWorkers, warmImporter } from '../../src/workers/import-in-workers.ts';
import { alertsOf, simple } from '../import/support.ts';
import { sourceOf } from '../../src/analysis/dataset/segments.ts';

vi.stubGlobal('Worker', FakeWorker);
vi.stubGlobal('navigator', { hardwareConcurrency: 3 });

function file(name: string, text: string) {
  const content = new Blob([text]);
  return { name, size: content.size, content };
}

const files = Array.from({ length: 20 }, (_, index) =>
  file(`${index + 10}.json`, JSON.stringify([simple(`u${index}`), { user: `noise${index}` }])),
);

afterEach(() => {
  FakeWorker.stuck.clear();
  expect(FakeWorker.running.size, 'workers left running').toBe(0);
});

describe('importing in workers', () => {
  it('gives what importing in this thread gives', async () => {
    const onProgress = vi.fn();
    const result = await importInWorkers(files, { onProgress });
    const expected = await importFiles(files);
    expect(result.log).toEqual(expected.log);
    expect(await alertsOf({ source: sourceOf(result.data) })).toEqual(
      await alertsOf({ source: sourceOf(expected.data) }),
    );
    expect(onProgress).toHaveBeenCalledWith(expect.objectContaining({ totalFiles: 20 }));
  });

  it('shares the packing out among all the pack workers', async () => {
    FakeWorker.packers.length = 0;
    await importInWorkers(files);
    const batches = FakeWorker.packers.map(({ mock }) => mock.calls.length);
    expect(batches).toHaveLength(2);
    expect(batches[0] + batches[1]).toBe(files.length);
    expect(Math.min(...batches)).toBeGreaterThan(0);
  });

  it('brings a problem across as an ImportError', async () => {
    const error = await importInWorkers([file('a.csv', 'alpha,beta\n1,2\n')]).catch((e) => e);
    expect(error).toBeInstanceOf(ImportError);
    expect(error.problem).toMatchObject({ file: { columns: ['alpha', 'beta'] } });
  });

  it('ends at once when it is cancelled', async () => {
    FakeWorker.stuck.add('pack');
    const cancel = new AbortController();
    const importing = importInWorkers(files, { signal: cancel.signal });
    cancel.abort();
    await expect(importing).rejects.toMatchObject({ name: 'AbortError' });
    await expect(importInWorkers(files, { signal: cancel.signal })).rejects.toThrow();
  });

  it.each([
    ['pack', 'out of memory', /crashed \(out of memory\)/],
    ['import', undefined, /could not be loaded/],
  ])('fails, and does not hang, with its %s worker', async (script, message, expected) => {
    FakeWorker.stuck.add(script);
    const importing = importInWorkers(files);
    FakeWorker.raiseError(script, message);
    await expect(importing).rejects.toThrow(expected);
  });

  it('uses the workers that were warmed', async () => {
    warmImporter();
    warmImporter();
    const importing = importInWorkers(files);
    expect(FakeWorker.running.size).toBe(3);
    await importing;
  });

  it('starts afresh when warming failed', async () => {
    warmImporter();
    FakeWorker.raiseError('pack');
    await vi.waitFor(() => expect(FakeWorker.running.size).toBe(0));
    expect((await importInWorkers(files)).log.summary.records.kept).toBe(20);
  });
});
