import type { FailedFile } from '../../../analysis/import/import-error.ts';
import {
  asInputFile,
  type ImportSettings,
  type InputFile,
  type SourceFile,
} from '../../../analysis/import/options.ts';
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

/** A file on offer, with the fingerprint of its content, or of each file inside it, by name. */
export interface Offered {
  file: SourceFile;
  fingerprints: ReadonlyMap<string, string>;
}

interface Wishes {
  /** The settings of its own that a file is to be read with. By default, those that it had. */
  ownSettings?: (result: FileResult) => ImportSettings | undefined;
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
  summary: ImportSummary,
  offered: readonly Offered[],
  {
    ownSettings = (result) => summary.fileSettings?.[result.settings ?? -1],
    alsoNeeded,
  }: Wishes = {},
): { files: InputFile[]; missing: string[] } {
  const originals = new Map<SourceFile, Original>();
  const fileOf = new Map<FileResult, SourceFile>();
  const take = (result: FileResult, file: SourceFile, leaf?: string) => {
    const inside = result.name.slice(sourceOf(result).length);
    // A file that has been put into an archive, or taken out of one, cannot have its old name.
    const isPackedAlike = leaf === undefined || leaf === file.name + inside;
    const original = originals.get(file) ?? {
      name: isPackedAlike ? sourceOf(result) : file.name,
      settings: new Map<string, ImportSettings>(),
    };
    const settings = ownSettings(result);
    if (settings)
      original.settings.set(original.name + (leaf?.slice(file.name.length) ?? inside), settings);
    originals.set(file, original);
    fileOf.set(result, file);
  };

  const leaves = offered.flatMap(({ file, fingerprints }) =>
    Array.from(fingerprints, ([leaf, fingerprint]) => ({ file, leaf, fingerprint })),
  );
  const byContent = group(leaves, ({ fingerprint }) => fingerprint);
  for (const result of summary.files) {
    const same = byContent.get(result.fingerprint ?? '') ?? [];
    const best = same.find(({ leaf }) => leaf === result.name) ?? same[0];
    if (best) take(result, best.file, best.leaf);
  }

  const archives = new Map(Array.from(originals, ([file, { name }]) => [name, file]));
  for (const nameOf of [(path: string) => path, baseName]) {
    const left = offered.map(({ file }) => file).filter((file) => !originals.has(file));
    const byName = group(left, ({ name }) => nameOf(name));
    for (const result of summary.files.filter((each) => !fileOf.has(each)).reverse()) {
      // Different files may share a name, but the files of one archive are one original.
      const archive = result.source === undefined ? undefined : archives.get(result.source);
      const file = archive ?? byName.get(nameOf(sourceOf(result)))?.pop();
      if (file) take(result, file);
      if (file && result.source !== undefined) archives.set(result.source, file);
    }
  }

  const isNeeded = (result: FileResult) => gaveAnything(result) || sourceOf(result) === alsoNeeded;
  const missing = summary.files.filter((result) => !fileOf.has(result) && isNeeded(result));
  const inOrder = new Set(summary.files.flatMap((result) => fileOf.get(result) ?? []));
  return {
    files: Array.from(inOrder, (file) => ({ ...asInputFile(file), ...originals.get(file) })),
    missing: [...new Set(missing.map(sourceOf))],
  };
}

/** The files whose records a second reading lacks: they have changed, or could not be read. */
export function lostOriginals(before: ImportSummary, after: ImportSummary): FailedFile[] {
  const fingerprints = new Set(after.files.map(({ fingerprint }) => fingerprint));
  const byName = group(after.files, ({ name }) => name);

  const lost = before.files.flatMap((file): FailedFile[] => {
    const again = byName.get(file.name) ?? [];
    // A workbook or Parquet file is known by the text that it became, which releases may change.
    const isConverted = before.dialects[file.dialect ?? -1]?.convertedFrom !== undefined;
    const isWhole =
      (file.fingerprint !== undefined && fingerprints.has(file.fingerprint)) ||
      ((file.fingerprint === undefined || (isConverted && before.version < after.version)) &&
        again.some(({ read }) => read >= file.read));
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
