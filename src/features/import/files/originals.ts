import { resultsOf, type ListedFile, type Log } from '../../../analysis/dataset/file-list.ts';
import { groupBy } from '../../../analysis/engine/columns/group-by.ts';
import type { FailedFile } from '../../../analysis/import/import-error.ts';
import {
  asInputFile,
  type ImportSettings,
  type InputFile,
  type SourceFile,
} from '../../../analysis/import/options.ts';
import type {} from '../../../analysis/dataset/summary.ts';

/** The file that was dropped: for what was in an archive, the archive. */
export const droppedAs = ({ source, name }: ListedFile): string => source ?? name;

const gaveAnything = ({ read, jams, isSnapshot }: ListedFile) =>
  read > 0 || Boolean(jams ?? isSnapshot);

const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);

/** A file on offer, with the fingerprint of its content, or of each file inside it, by name. */
export interface Offered {
  file: SourceFile;
  fingerprints: ReadonlyMap<string, string>;
}

interface Wishes {
  /** The settings of its own that a file is to be read with. By default, those that it had. */
  ownSettings?: (
    result: ListedFile,
    held: ImportSettings | undefined,
  ) => ImportSettings | undefined;
  /** A file that is needed although it gave the dataset nothing. */
  alsoNeeded?: string;
}

/** An offered file that turned out to be an original, under the name that it will be read by. */
interface Original {
  name: string;
  settings: Map<string, ImportSettings>;
}

/**
 * Picks a dataset's originals from the files on offer, and names those that are not among them.
 * Each is known by its content, and failing that by its name. It gets its old path back, since
 * paths decide the order of reading and may say when a snapshot was taken. A file that gave the
 * dataset nothing is welcome, but not missed.
 */
export function matchOriginals(
  log: Log,
  offered: readonly Offered[],
  { ownSettings = (_result, held) => held, alsoNeeded }: Wishes = {},
): { files: InputFile[]; missing: string[] } {
  const results = resultsOf(log);
  const originals = new Map<SourceFile, Original>();
  const fileOf = new Map<ListedFile, SourceFile>();
  const take = (result: ListedFile, file: SourceFile, leaf?: string) => {
    const inside = result.name.slice(droppedAs(result).length);
    // A file that has been put into an archive, or taken out of one, cannot have its old name.
    const isPackedAlike = leaf === undefined || leaf === file.name + inside;
    const original = originals.get(file) ?? {
      name: isPackedAlike ? droppedAs(result) : file.name,
      settings: new Map<string, ImportSettings>(),
    };
    const settings = ownSettings(result, log.summary.fileSettings?.[result.settings ?? -1]);
    if (settings)
      original.settings.set(original.name + (leaf?.slice(file.name.length) ?? inside), settings);
    originals.set(file, original);
    fileOf.set(result, file);
  };

  const leaves = offered.flatMap(({ file, fingerprints }) =>
    Array.from(fingerprints, ([leaf, fingerprint]) => ({ file, leaf, fingerprint })),
  );
  const byContent = groupBy(leaves, ({ fingerprint }) => fingerprint);
  for (const result of results) {
    const same = byContent.get(result.fingerprint ?? '') ?? [];
    const best = same.find(({ leaf }) => leaf === result.name) ?? same[0];
    if (best) take(result, best.file, best.leaf);
  }

  const archives = new Map(Array.from(originals, ([file, { name }]) => [name, file]));
  for (const nameOf of [(path: string) => path, baseName]) {
    const left = offered.map(({ file }) => file).filter((file) => !originals.has(file));
    const byName = groupBy(left, ({ name }) => nameOf(name));
    for (const result of results.filter((each) => !fileOf.has(each)).reverse()) {
      // Different files may share a name, but the files of one archive are one original.
      const archive = result.source === undefined ? undefined : archives.get(result.source);
      const file = archive ?? byName.get(nameOf(droppedAs(result)))?.pop();
      if (file) take(result, file);
      if (file && result.source !== undefined) archives.set(result.source, file);
    }
  }

  const isNeeded = (result: ListedFile) => gaveAnything(result) || droppedAs(result) === alsoNeeded;
  const missing = results.filter((result) => !fileOf.has(result) && isNeeded(result));
  const inOrder = new Set(results.flatMap((result) => fileOf.get(result) ?? []));
  return {
    files: Array.from(inOrder, (file) => ({ ...asInputFile(file), ...originals.get(file) })),
    missing: [...new Set(missing.map(droppedAs))],
  };
}

/** The files whose records a second reading lacks: they have changed, or could not be read. */
export function lostOriginals(before: Log, after: Log): FailedFile[] {
  const fingerprints = new Set(after.files.map(({ fingerprint }) => fingerprint));
  const byName = groupBy(resultsOf(after), ({ name }) => name);

  const lost = resultsOf(before).flatMap((file): FailedFile[] => {
    const again = byName.get(file.name) ?? [];
    // A workbook or Parquet file is known by the text that it became, which releases may change.
    const isConverted = before.summary.dialects[file.dialect ?? -1]?.convertedFrom !== undefined;
    const isKnownByName =
      file.fingerprint === undefined ||
      (isConverted && before.summary.startedInVersion !== undefined);
    const isWhole =
      (file.fingerprint !== undefined && fingerprints.has(file.fingerprint)) ||
      (isKnownByName &&
        again.some(({ read, notices }) => read >= file.read || notices?.includes('hidden-sheets')));
    if (!gaveAnything(file) || isWhole) return [];
    const failure = again.find((result) => result.failure)?.failure;
    return [{ name: droppedAs(file), ...(failure ?? CHANGED) }];
  });
  return [...new Map(lost.map((file) => [file.name, file])).values()];
}

const CHANGED = {
  code: 'unreadable',
  message: 'This is not one of the files that the dataset was made from.',
} as const;
