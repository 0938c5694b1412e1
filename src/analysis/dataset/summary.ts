import type { JamFields } from '../../feeds/fields/jam-fields.ts';
import type { Dialect, Failure, ImportSettings, Notice, NoticeCode } from '../../feeds/index.ts';
import type { Outline } from './outline.ts';
import type { ColumnName } from '../engine/table/alert-table.ts';
import type { Snapshots } from '../engine/table/tables.ts';

/** What became of the records. Always `read = kept + rejected + merged`. */
export interface RecordCounts {
  read: number;
  rejected: number;
  /** Repeats of a record that was already there. */
  merged: number;
  kept: number;
}

/** How one file went, with the counts of its alerts. Each file inside an archive has a result of its own. */
export interface FileResult extends RecordCounts {
  /** Inside an archive: `day.zip/0900.json`. */
  name: string;
  /** The file that was dropped, where that is not `name`: `day.zip`. */
  source?: string;
  /** In bytes, as it was dropped. Absent inside an archive. */
  size?: number;
  /** Identifies the content. Absent when the file gave nothing, or was not read to its end. */
  fingerprint?: string;
  /** Its format and how it was read, as a place in `ImportSummary.dialects`. */
  dialect?: number;
  /** Its own settings, as a place in `ImportSummary.fileSettings`. */
  settings?: number;
  /** Which of `ImportSummary.notices` it added to. */
  notices?: NoticeCode[];
  /** Why it was not read whole. The records that came before the fault are counted. */
  failure?: Failure;
  /** Given when it has any. */
  jams?: RecordCounts;
  /** It gave the time of at least one snapshot. */
  isSnapshot?: true;
  /** It was left unread. One of its notices says why. */
  skipped?: true;
}

export interface JamSummary extends RecordCounts {
  /** Among the kept. */
  closures: number;
  rejectedByReason: ImportSummary['rejectedByReason'];
  filled: Partial<Record<keyof JamFields, number>>;
}

/** Where a snapshot's time was found. */
export type TimeSource = 'wrapper' | 'column' | 'name';

/** Times are milliseconds since 1970. With one snapshot, nothing has a duration. */
export interface SnapshotSummary extends Omit<Snapshots, 'millis'> {
  count: number;
  first: number;
  last: number;
  usualSeconds: number | null;
  observedHours: number | null;
  /** Each from the snapshot before it to the one after. */
  gaps: [from: number, to: number][];
  /** How many snapshots took their time from each source. */
  sources: Record<TimeSource, number>;
  /** How far ahead of UTC the times without a zone were taken to be. */
  offset?: number;
}

/** What an import did, with a result for each file, as versions 1.0 and 1.1 stored it. */
export interface ImportSummary {
  version: 1 | 2;
  /** Some files were read by version 1.0 of Milepost, before more were added. */
  startedInVersion1?: true;
  /** `typeCompleted` counts the kept alerts that were given the type `other`. */
  records: RecordCounts & { typeCompleted: number };
  /** In order of first appearance. */
  rejectedByReason: { reason: string; count: number }[];
  /** These two are absent where there are none. */
  jams?: JamSummary;
  snapshots?: SnapshotSummary;
  /** Absent where version 1.0 stored the dataset. */
  outline?: Outline;
  /** In the order in which they were read. */
  files: FileResult[];
  notices: Notice[];
  /** How many of the kept alerts have each field. */
  filled: Partial<Record<ColumnName, number>>;
  /** The settings that were given for all files that have none of their own. */
  settings: ImportSettings;
  /** The settings that were given for particular files. */
  fileSettings?: ImportSettings[];
  /** Each distinct way in which files were read, with what was chosen automatically. */
  dialects: Dialect[];
}

/** Files that were read in the same way, and with the same notices. */
export interface FileKind extends Pick<FileResult, 'dialect' | 'settings' | 'notices' | 'skipped'> {
  /** It is the same in every summary that has such files. */
  key: string;
  /** The name of the first of them. */
  name: string;
  count: number;
  hasJams?: true;
  failed?: true;
}

/**
 * What became of the files of a segment, or of a whole dataset, as plain JSON. It holds no
 * reporter's name and no record's text, and does not grow with the number of files.
 */
export interface Summary extends Omit<
  ImportSummary,
  'version' | 'startedInVersion1' | 'snapshots' | 'files'
> {
  version: 3;
  /** The version of the summary that an earlier release made of some of the files. */
  startedInVersion?: 1 | 2;
  /** What depends on the intervals between snapshots is worked out from their times. */
  snapshots?: Pick<SnapshotSummary, 'count' | 'first' | 'last' | 'isLocal' | 'sources' | 'offset'>;
  fileKinds: FileKind[];
  /** The files that several days list, each with the key of its kind. They count once. */
  sharedFiles?: Record<string, string>;
}

export const noRecords = (): RecordCounts => ({ read: 0, rejected: 0, merged: 0, kept: 0 });

export const emptySummary = (settings: ImportSettings = {}): Summary => ({
  version: 3,
  records: { ...noRecords(), typeCompleted: 0 },
  rejectedByReason: [],
  fileKinds: [],
  notices: [],
  filled: {},
  settings,
  dialects: [],
});

export const countFiles = (kinds: readonly FileKind[]) =>
  kinds.reduce((sum, { count }) => sum + count, 0);

/** The same counts with another number kept. The rest were repeats. */
export function withKept<Counts extends RecordCounts>(counts: Counts, kept: number): Counts {
  const merged = Math.max(counts.read - counts.rejected - kept, 0);
  return { ...counts, read: kept + merged + counts.rejected, merged, kept };
}

/** Version 1.0 of Milepost kept no jams and no snapshot times, so its files must be read again for those. */
export const mayHaveUnreadJams = ({ startedInVersion, dialects }: Summary) =>
  startedInVersion === 1 && (dialects.length === 0 || dialects.some(({ feed }) => feed === 'waze'));

/** The settings that a file was read with. */
export const settingsOf = (
  { settings, fileSettings }: Summary,
  file: Pick<FileResult, 'settings'>,
) => fileSettings?.[file.settings ?? -1] ?? settings;
