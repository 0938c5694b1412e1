import { withoutOrigins } from '../../src/analysis/dataset/addition.ts';
import { importFiles } from '../../src/analysis/import/import-files.ts';
import type { InputFile } from '../../src/analysis/import/options.ts';
import { SAMPLES } from './samples/index.ts';

/** The samples go through the same pipeline as a file that is dropped. */
export async function importSamples() {
  const samples = [];
  for (const { text, ...sample } of SAMPLES) {
    // Only the city sample has dates.
    const { data } = await importFiles([inMemory(sample.fileName, text())], {
      zone: 'Asia/Jerusalem',
    });
    samples.push({ ...sample, data: { ...data, segments: data.segments.map(withoutOrigins) } });
  }
  return samples;
}

/** Quicker than a `File`, whose bytes the browser sends to another process and back. */
function inMemory(name: string, text: string): InputFile {
  const bytes = new TextEncoder().encode(text);
  return { name, size: bytes.length, content: (from, to) => bytes.subarray(from, to) };
}

export type ImportedSample = Awaited<ReturnType<typeof importSamples>>[number];
