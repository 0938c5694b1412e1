import { importFiles } from '../../src/analysis/import/import-files.ts';
import { SAMPLES } from './samples/index.ts';

/** The samples go through the same pipeline as a file that is dropped. */
export async function importSamples() {
  const samples = [];
  for (const { text, ...sample } of SAMPLES) {
    const { summary, stored } = await importFiles([new File([text()], sample.fileName)]);
    samples.push({ ...sample, summary, stored });
  }
  return samples;
}

export type ImportedSample = Awaited<ReturnType<typeof importSamples>>[number];
