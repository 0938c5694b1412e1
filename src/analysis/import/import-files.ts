import { FeedError } from '../../feeds/failures.ts';
import { additionOf, type Addition, type Base } from '../dataset/addition.ts';
import { foldLogs, readAllEntries, type FileEntry, type Log } from '../dataset/file-list.ts';
import { segmentsNear } from '../dataset/merge-segments.ts';
import { sourceOf, summaryOf } from '../dataset/segments.ts';
import { countFiles } from '../dataset/summary.ts';
import { ImportError } from './import-error.ts';
import type { ImportProgress, Reading, SourceFile, ImportOptions } from './options.ts';
import { packInThisThread, type Packer } from './packer.ts';
import { readDrop } from './read-drop.ts';

export interface ImportResult extends Reading {
  /** What became of these files. What the dataset to be added to had already counts as merged. */
  log: Log;
  /** What they change in that dataset. It is absent where there is none, or they change nothing. */
  addition?: Addition;
}

/** About what a segment's list takes for one file. */
const BYTES_PER_ENTRY = 250;

/**
 * Reads files into a dataset of their own, and works out what they add to `base`, if that is given.
 * Nothing that it is given is changed.
 *
 * @throws {ImportError} when no file can be read, or a limit is passed.
 */
export async function importFiles(
  files: readonly SourceFile[],
  options: ImportOptions = {},
  packer: Packer = packInThisThread(),
): Promise<ImportResult> {
  const { base } = options;
  try {
    if (base) return await addFiles(files, base, options, packer);
    const reading = await readDrop(files, options, packer);
    const { data } = reading;
    return {
      ...reading,
      log: {
        summary: summaryOf(data.segments),
        files: await readAllEntries(sourceOf(data), options.isListed),
      },
    };
  } catch (error) {
    throw error instanceof FeedError
      ? new ImportError({ kind: 'limit', message: error.message })
      : error;
  }
}

/**
 * Which of the files the dataset holds is known only from its lists of files, and a year's lists
 * take longer to read than a snapshot. So a small drop is read first, and checked against the
 * days that it turns out to be of. If they hold some of it, it is read again without those.
 */
async function addFiles(
  files: readonly SourceFile[],
  base: Base,
  options: ImportOptions,
  packer: Packer,
): Promise<ImportResult> {
  const isLarge = allDone(files).bytes > BYTES_PER_ENTRY * countFiles(base.summary.fileKinds);
  const all = isLarge ? await readAllEntries(base) : undefined;
  let reading = options.earlier ?? (await readDrop(files, options, packer, all));
  if (!all || options.earlier) {
    const known =
      all ??
      (await readAllEntries({
        ...base,
        segments: segmentsNear(base.segments, reading.data.segments),
      }));
    if (repeatsAny(await readAllEntries(sourceOf(reading.data)), known))
      reading = await readDrop(files, options, packer, known);
  }
  const { addition, logs } = await additionOf(base, reading.data, {
    ...options,
    onProgress: () => options.onProgress?.(allDone(files)),
  });
  const { data, repeated, unrecognised } = reading;
  return { data, repeated, unrecognised, addition, log: foldLogs([...logs, repeated]) };
}

function repeatsAny(files: readonly FileEntry[], known: readonly FileEntry[]): boolean {
  const keyOf = ({ fingerprint, name }: FileEntry) => fingerprint ?? `/${name}`;
  const keys = new Set(known.map(keyOf));
  return files.some((file) => keys.has(keyOf(file)));
}

function allDone(files: readonly SourceFile[]): ImportProgress {
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  return { bytes, totalBytes: bytes, files: files.length, totalFiles: files.length };
}
