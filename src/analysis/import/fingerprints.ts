import { fingerprintsIn } from '../../feeds/inspect.ts';
import { asInputFile, type ImportOptions, type SourceFile } from './options.ts';

/** For each file, the fingerprint of its content, or of each file inside it, by name. */
export async function fingerprintFiles(
  files: readonly SourceFile[],
  { signal, onProgress }: Pick<ImportOptions, 'signal' | 'onProgress'> = {},
): Promise<Map<string, string>[]> {
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0);
  const found: Map<string, string>[] = [];
  let bytes = 0;
  const report = () =>
    onProgress?.({ bytes, files: found.length, totalBytes, totalFiles: files.length });
  for (const file of files) {
    found.push(await fingerprintsIn(asInputFile(file), { signal, onProgress: report }));
    bytes += file.size;
  }
  return found;
}
