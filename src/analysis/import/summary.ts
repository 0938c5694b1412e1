import type { Dialect, Failure, ImportSettings, Notice, NoticeCode } from '../../feeds/index.ts';
import type { ColumnName } from '../table/alert-table.ts';

/** What became of the records. Always `read = kept + rejected + merged`. */
export interface RecordCounts {
  read: number;
  rejected: number;
  /** Repeats of an alert that was already there. */
  merged: number;
  kept: number;
}

/** How one file went. Each file inside an archive has a result of its own. */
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
  /** Which of `ImportSummary.notices` it added to. */
  notices?: NoticeCode[];
  /** Why it was not read whole. The records that came before the fault are counted. */
  failure?: Failure;
  /** The dataset already held this content. */
  skipped?: true;
}

/** What an import did, as plain JSON. It holds no reporter's name and no record's text. */
export interface ImportSummary {
  version: 1;
  /** `typeCompleted` counts the kept alerts that were given the type `other`. */
  records: RecordCounts & { typeCompleted: number };
  /** In order of first appearance. */
  rejectedByReason: { reason: string; count: number }[];
  /** In the order in which they were read. */
  files: FileResult[];
  notices: Notice[];
  /** How many of the kept alerts have each field. */
  filled: Partial<Record<ColumnName, number>>;
  /** The settings that were given. */
  settings: ImportSettings;
  /** Each distinct way in which files were read, with what was chosen automatically. */
  dialects: Dialect[];
}
