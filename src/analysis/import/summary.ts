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
  /** Identifies the content. Absent when the file was skipped or not read to its end. */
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

/** What an import did, as plain JSON. It holds no reporter's name and no record's text. */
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

/** Version 1.0 of Milepost kept no jams and no snapshot times, so its files must be read again for those. */
export const wasReadByVersion1 = ({ version, startedInVersion1 }: ImportSummary) =>
  version === 1 || startedInVersion1 === true;

export const mayHaveUnreadJams = (summary: ImportSummary) =>
  wasReadByVersion1(summary) &&
  (summary.dialects.length === 0 || summary.dialects.some(({ feed }) => feed === 'waze'));

/** The settings that a file was read with. */
export const settingsOf = ({ settings, fileSettings }: ImportSummary, file: FileResult) =>
  fileSettings?.[file.settings ?? -1] ?? settings;
