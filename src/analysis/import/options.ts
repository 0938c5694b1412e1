import type { ImportSettings, InputFile } from '../../feeds/index.ts';
import type { StoredTable } from '../engine/stored/stored-table.ts';
import type { UnrecognisedFile } from './import-error.ts';
import type { SettingsByColumns } from './like-files.ts';
import type { ImportSummary } from './summary.ts';

export type { ImportSettings, InputFile };

/** A `File`, or anything else with a name and bytes, such as a file under its path in a folder. */
export type SourceFile = InputFile | (Blob & { name: string });

export const asInputFile = (file: SourceFile): InputFile =>
  'content' in file ? file : { name: file.name, size: file.size, content: file };

export interface DatasetData {
  stored: StoredTable;
  summary: ImportSummary;
}

export interface ImportResult extends DatasetData {
  /** The first file that needs mapping: none of its fields was recognised, or a required one was not. */
  unrecognised?: UnrecognisedFile;
}

export interface ImportProgress {
  bytes: number;
  totalBytes: number;
  files: number;
  totalFiles: number;
}

/** What to import into, and how. It can be posted to a worker. */
export interface ImportPlan {
  /** By default those of `base`. What they leave out is chosen for each file. */
  settings?: ImportSettings;
  /** For files with no settings of their own. They come before those of like files in `base`. */
  byColumns?: SettingsByColumns[];
  /** A dataset to add the files to. Repeats merge with it, and files that it holds are skipped. */
  base?: DatasetData;
  /** When files are read again: the old table's `reporters`, who then keep their numbers. */
  reporters?: Blob;
}

export interface ImportOptions extends ImportPlan {
  onProgress?: (progress: ImportProgress) => void;
  /** The time zone of the place, where it is known. That saves loading the map of zones. */
  zone?: string;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}
