import { wrap } from 'comlink';
import type { ImportedSample, importSamples } from './import-samples.ts';

/** Makes the samples in a worker, so that a first visit does not stall. Node has none to start. */
export async function makeSamples(): Promise<ImportedSample[]> {
  if (typeof Worker === 'undefined') return (await import('./import-samples.ts')).importSamples();

  const worker = new Worker(new URL('./samples.worker.ts', import.meta.url), { type: 'module' });
  const failure = new Promise<never>((_resolve, reject) => {
    worker.onerror = () => reject(new Error('The samples could not be made.'));
  });
  return Promise.race([wrap<typeof importSamples>(worker)(), failure]).finally(() =>
    worker.terminate(),
  );
}
