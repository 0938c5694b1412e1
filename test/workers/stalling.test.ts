import { FakeWorker } from './fake-worker.ts';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Importer } from '../../src/features/import/run/importer.ts';
import { unlessStalled } from '../../src/workers/unless-stalled.ts';
import { simple } from '../import/support.ts';

vi.stubGlobal('Worker', FakeWorker);
vi.stubGlobal('navigator', { hardwareConcurrency: 2 });

beforeEach(() => vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] }));
afterEach(() => {
  vi.useRealTimers();
  FakeWorker.stuck.clear();
});

const never = () => new Promise(() => undefined);

function start(
  save,
  name = 'a.json',
  importer = new Importer({ save, open: vi.fn(), place: () => '/datasets' }),
) {
  const content = new Blob([JSON.stringify([simple(name)])]);
  importer.importFiles(async () => ({
    files: [{ name, size: content.size, content }],
    unreadable: [],
  }));
  return importer;
}

const reaches = (importer, step) =>
  vi.waitFor(() => expect(importer.getState().step).toMatchObject(step), { timeout: 30_000 });

test('work that keeps reporting progress is left to finish', async () => {
  const slow = async (_signal, onProgress) => {
    for (let step = 0; step < 5; step++) {
      await vi.advanceTimersByTimeAsync(50_000);
      onProgress();
    }
    return 'done';
  };
  expect(await unlessStalled(slow, new AbortController().signal)).toBe('done');
});

test('an import whose worker goes quiet ends with a message after a minute', async () => {
  FakeWorker.stuck.add('import');
  const importer = start(never);
  await reaches(importer, { phase: 'reading' });
  await vi.advanceTimersByTimeAsync(55_000);
  expect(importer.getState().step.kind).toBe('working');
  await vi.advanceTimersByTimeAsync(5000);
  await reaches(importer, {
    tone: 'failed',
    text: expect.stringContaining('no progress for a minute'),
  });
  expect(FakeWorker.running.size).toBe(0);
});

test('a save that never ends leaves an unsaved result', async () => {
  const importer = start(never);
  await reaches(importer, { phase: 'saving' });
  await vi.advanceTimersByTimeAsync(61_000);
  await reaches(importer, { kind: 'idle' });
  expect(importer.getState().unsaved.why).toContain('no progress');
});

test('a second result that cannot be saved replaces the first only when asked to', async () => {
  const importer = start(() => Promise.reject(new Error('Full.')));
  await reaches(importer, { kind: 'idle' });
  await reaches(start(undefined, 'b.json', importer), { kind: 'replace' });
  expect(importer.getState().unsaved.job.name).toBe('a');
  importer.replaceUnsaved(importer.getState().step);
  expect(importer.getState().unsaved.job.name).toBe('b');
});
