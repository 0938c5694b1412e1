import { fingerprintOf } from './bytes/fingerprint.ts';
import { toUtf8 } from './bytes/to-utf8.ts';
import { Input } from './containers/input.ts';
import { unpack, type Content } from './containers/unpack.ts';
import { BatchDecoder } from './decode-batch.ts';
import { cutBatches } from './formats/cut-batches.ts';
import type { ImportSettings } from './settings.ts';
import type { InputFile } from './types.ts';

/** What was found, by the name of the file, or of each file inside an archive. */
export type Findings<Found> = Map<string, Found>;

interface InspectOptions {
  signal?: AbortSignal;
  onProgress?: () => void;
}

/** A file that cannot be looked into is left out. Reading it will say why. */
async function inspect<Found>(
  file: InputFile,
  { signal, onProgress }: InspectOptions,
  look: (content: Content) => Promise<Found | undefined>,
): Promise<Findings<Found>> {
  const findings: Findings<Found> = new Map();
  const input = Object.assign(new Input(file, signal), { onProgress });
  for await (const leaf of unpack(input, () => undefined)) {
    const found = 'source' in leaf ? await look(leaf).catch(() => undefined) : undefined;
    signal?.throwIfAborted();
    onProgress?.();
    if (found !== undefined) findings.set(leaf.name, found);
  }
  return findings;
}

export const fingerprintsIn = (file: InputFile, options: InspectOptions = {}) =>
  inspect(file, options, ({ source, large }) => fingerprintOf(large?.file ?? source));

const decoder = new BatchDecoder();

/** The names of the columns in the header or the first records. */
export const columnsIn = (file: InputFile, settings: ImportSettings, options: InspectOptions) =>
  inspect(file, options, async ({ source }) => {
    for await (const { batch } of cutBatches(toUtf8(source.chunks(), settings), settings)) {
      if (batch.header) return batch.header.columns;
      const { summary } = (await decoder.prepare(batch.format))(batch);
      return (summary.dialect ?? summary.jamDialect ?? summary.preview)?.columns;
    }
    return undefined;
  });
