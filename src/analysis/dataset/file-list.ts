import { groupBy } from '../engine/columns/group-by.ts';
import { openPart, writePart } from '../engine/stored/part.ts';
import { jsonSection, readJsonSection } from '../engine/stored/sections.ts';
import { inTurn, type Source } from '../engine/stored/segment.ts';
import { addUp, countsOf, dialectKey, foldSummaries } from './fold-summaries.ts';
import {
  countFiles,
  type FileKind,
  type FileResult,
  type ImportSummary,
  type Summary,
} from './summary.ts';

/** A file as a segment lists it. One with snapshots of several days is listed by each, with that day's counts. */
export interface FileEntry extends Omit<FileResult, 'dialect' | 'settings' | 'notices'> {
  /** The key of one of the summary's `fileKinds`. */
  kind: string;
}

/** A file's result, with the key of its kind. */
export type ListedFile = FileResult & Pick<FileEntry, 'kind'>;

/** Some files, and their summary. */
export interface Log {
  summary: Summary;
  files: FileEntry[];
}

export const foldLogs = (logs: readonly Log[]): Log => ({
  summary: foldSummaries(logs.map(({ summary }) => summary)),
  files: logs.flatMap(({ files }) => files),
});

export const writeFiles = (files: readonly FileEntry[]): Blob =>
  writePart('files', { count: files.length }, [jsonSection('files', files)]);

export async function readFileEntries(
  { read }: Pick<Source, 'read'>,
  id: string,
): Promise<FileEntry[]> {
  return readJsonSection<FileEntry>(await openPart(await read(id, 'files'), 'files'), 'files');
}

/** Tells a file from the others that a dataset holds. */
export const fileKey = ({ fingerprint, name }: FileEntry) => `${fingerprint} ${name}`;

/** A file's kind and its entry. Its dialect and settings are places in the lists that are given. */
export function classify(
  result: FileResult,
  { dialects, fileSettings }: Pick<Summary, 'dialects' | 'fileSettings'>,
) {
  const { dialect, settings, notices, ...entry } = result;
  const traits = {
    notices,
    hasJams: entry.jams && (true as const),
    failed: entry.failure && (true as const),
    skipped: entry.skipped,
  };
  const way = dialects[dialect ?? -1];
  const key = hashOf(
    JSON.stringify([way && dialectKey(way), fileSettings?.[settings ?? -1], traits]),
  );
  const kind: FileKind = { key, name: entry.name, count: 1, dialect, settings, ...traits };
  return { kind, entry: { ...entry, kind: key } satisfies FileEntry };
}

/** 64 bits of FNV-1a, as two halves. It is part of the format. */
function hashOf(text: string): string {
  let [high, low] = [0x811c9dc5, 0x050c5d1f];
  for (let at = 0; at < text.length; at++) {
    high = Math.imul(high ^ text.charCodeAt(at), 0x01000193);
    low = Math.imul(low ^ text.charCodeAt(at) ^ (high >>> 16), 0x01000193);
  }
  return [high, low].map((half) => (half >>> 0).toString(36)).join('.');
}

/** Each file once, with its places in the summary's lists. */
export function resultsOf({ summary, files }: Log): ListedFile[] {
  const kinds = new Map(summary.fileKinds.map((kind) => [kind.key, kind]));
  const shared = new Map<string, ListedFile>();
  return files.flatMap((entry) => {
    const { dialect, settings, notices } = kinds.get(entry.kind) ?? {};
    const result = {
      ...entry,
      ...(dialect !== undefined && { dialect }),
      ...(settings !== undefined && { settings }),
      ...(notices && { notices }),
    };
    if (!summary.sharedFiles || !Object.hasOwn(summary.sharedFiles, fileKey(entry))) return result;
    const first = shared.get(fileKey(entry));
    if (!first) return (shared.set(fileKey(entry), result), result);
    const jams = first.jams && entry.jams && addUp([first.jams, entry.jams]);
    Object.assign(first, addUp([first, entry].map(countsOf)), jams && { jams });
    return [];
  });
}

/** @param isWanted Spares the memory that a year's files would take. */
export async function readAllEntries(
  source: Source,
  isWanted: (entry: FileEntry) => boolean = () => true,
): Promise<FileEntry[]> {
  const lists: FileEntry[][] = [];
  for await (const entries of inTurn(source.segments, ({ id }) => readFileEntries(source, id)))
    lists.push(entries.filter(isWanted));
  return lists.flat();
}

export interface FilesQuery {
  search: string;
  offset: number;
  limit: number;
}

export interface FilesPage {
  total: number;
  files: ListedFile[];
}

/** A page of a dataset's files, those that failed first. It reads only as many days as it must. */
export async function pageOfFiles(
  source: Source,
  summary: Summary,
  { search, offset, limit }: FilesQuery,
): Promise<FilesPage> {
  const wanted = search.trim().toLowerCase();
  const needsAll =
    wanted !== '' ||
    summary.sharedFiles !== undefined ||
    summary.fileKinds.some(({ failed }) => failed);
  const [failed, others]: [FileEntry[], FileEntry[]] = [[], []];
  const listed = new Set<string>();
  let [total, othersListed] = [0, 0];
  for await (const entries of inTurn(source.segments, ({ id }) => readFileEntries(source, id))) {
    for (const entry of entries.filter(({ name }) => name.toLowerCase().includes(wanted))) {
      const isShared = summary.sharedFiles && Object.hasOwn(summary.sharedFiles, fileKey(entry));
      const isRepeat = isShared && listed.size === listed.add(fileKey(entry)).size;
      if (!isRepeat) total++;
      if (entry.failure) failed.push(entry);
      else if (isRepeat || othersListed++ < offset + limit) others.push(entry);
    }
    if (!needsAll && total >= offset + limit) break;
  }
  return {
    total: wanted === '' ? countFiles(summary.fileKinds) : total,
    files: resultsOf({ summary, files: [...failed, ...others] }).slice(offset, offset + limit),
  };
}

/** An earlier release's summary, in the present form. */
export function logOfWhole({
  version,
  startedInVersion1,
  files,
  snapshots,
  notices,
  ...rest
}: ImportSummary): Log {
  const classified = files.map((file) => classify(file, rest));
  const kinds = groupBy(classified, ({ kind }) => kind.key);
  const summary: Summary = {
    ...rest,
    version: 3,
    startedInVersion: startedInVersion1 ? 1 : version,
    notices: notices.filter(({ code }) => code !== 'sparse-snapshots'),
    fileKinds: Array.from(kinds.values(), (alike) => ({ ...alike[0]!.kind, count: alike.length })),
  };
  if (snapshots) {
    const { count, first, last, isLocal, sources, offset } = snapshots;
    summary.snapshots = { count, first, last, isLocal, sources, offset };
  }
  return { summary, files: classified.map(({ entry }) => entry) };
}
