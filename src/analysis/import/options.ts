import type { ImportSettings, InputFile } from '../../feeds/index.ts';
import type { Base } from '../dataset/addition.ts';
import type { FileEntry, Log } from '../dataset/file-list.ts';
import type { NewSegment } from '../dataset/origins.ts';
import type { DatasetData, StoreOptions } from '../dataset/segments.ts';
import type { UnrecognisedFile, FailedFile } from './import-error.ts';
import type { SettingsByColumns } from './like-files.ts';

export type { ImportSettings, InputFile };

/** A `File`, or anything else with a name and bytes, such as a file under its path in a folder. */
export type SourceFile = InputFile | (Blob & { name: string });

export const asInputFile = (file: SourceFile): InputFile =>
  'content' in file ? file : { name: file.name, size: file.size, content: file };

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
  /** When files are read again: the dataset's `reporters`, who then keep their numbers. */
  reporters?: Blob;
  /** Files that could not even be opened. They are listed with the others. */
  unreadable?: FailedFile[];
  /** What these same files gave, when they are to be added again because `base` has changed. */
  earlier?: Reading;
}

export interface ImportOptions extends ImportPlan, StoreOptions {
  /** A dataset to add the files to. Repeats merge with it, and files that it holds are skipped. */
  base?: Base;
  onProgress?: (progress: ImportProgress) => void;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** For more files than a browser takes at once. Only those that pass `isListed` are in the result's log. */
  mostFiles?: number;
  isListed?: (file: FileEntry) => boolean;
  /** How much text is read before its snapshots are put into their days. */
  bytesPerJoiner?: number;
}

/** What some files hold, as a dataset of their own. */
export interface Reading {
  data: DatasetData<NewSegment>;
  /** The files that the dataset to be added to lists already. */
  repeated: Log;
  /** The first file that needs mapping: none of its fields was recognised, or a required one was not. */
  unrecognised?: UnrecognisedFile;
}
