import type { FailedFile } from '../../../analysis/import/import-error.ts';
import type { SourceFile } from '../../../analysis/import/options.ts';
import type { FileResult, ImportSummary } from '../../../analysis/import/summary.ts';

/** The file that was dropped: for what was in an archive, the archive. */
export const sourceOf = ({ source, name }: FileResult): string => source ?? name;

const gaveAnything = ({ read, jams, isSnapshot }: FileResult) =>
  read > 0 || Boolean(jams ?? isSnapshot);

const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

function group<Item>(items: Iterable<Item>, keyOf: (item: Item) => string) {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const members = groups.get(key);
    if (members) members.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

function renamed(file: SourceFile, name: string): SourceFile {
  if (file.name === name) return file;
  return { name, size: file.size, content: 'content' in file ? file.content : file };
}

/**
 * Picks a dataset's originals from the files on offer, and names those that are not among them.
 * A file that has moved to another folder gets its old path back, since paths decide the order
 * of reading. A file that gave the dataset nothing is welcome, but not missed, unless it is
 * `alsoNeeded`.
 */
export function matchOriginals(
  summary: ImportSummary,
  offered: readonly SourceFile[],
  alsoNeeded?: string,
): { files: SourceFile[]; missing: string[] } {
  const wanted = group(summary.files, sourceOf);
  const inPlace = group(offered, ({ name }) => name);
  const strays = offered.filter(({ name }) => !wanted.has(name));
  const moved = group(strays, ({ name }) => baseName(name));
  const files: SourceFile[] = [];
  const missing: string[] = [];

  for (const [name, results] of wanted) {
    // Different files may share a name, but the files of one archive are one original.
    const isArchive = results.some(({ source }) => source !== undefined);
    const used = results.filter((file) => gaveAnything(file) || name === alsoNeeded);
    const needed = Math.min(used.length, isArchive ? 1 : Infinity);
    const found = inPlace.get(name)?.slice(-results.length) ?? [];
    const shortfall = Math.max(needed, 1) - found.length;
    for (const file of moved.get(baseName(name))?.splice(0, shortfall) ?? []) found.push(file);
    for (const file of found) files.push(renamed(file, name));
    if (found.length < needed) missing.push(name);
  }
  return { files, missing };
}

/** The files whose records a second reading lacks: they have changed, or could not be read. */
export function lostOriginals(before: ImportSummary, after: ImportSummary): FailedFile[] {
  const fingerprints = new Set(after.files.map(({ fingerprint }) => fingerprint));
  const byName = group(after.files, ({ name }) => name);

  const lost = before.files.flatMap((file): FailedFile[] => {
    const again = byName.get(file.name) ?? [];
    const isWhole = file.fingerprint
      ? fingerprints.has(file.fingerprint)
      : again.some(({ read }) => read >= file.read);
    if (!gaveAnything(file) || isWhole) return [];
    const failure = again.find((result) => result.failure)?.failure;
    return [{ name: sourceOf(file), ...(failure ?? CHANGED) }];
  });
  return [...new Map(lost.map((file) => [file.name, file])).values()];
}

const CHANGED = {
  code: 'unreadable',
  message: 'This is not one of the files that the dataset was made from.',
} as const;
