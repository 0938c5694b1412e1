import type { Base } from '../../../analysis/dataset/addition.ts';
import { resultsOf, type ListedFile } from '../../../analysis/dataset/file-list.ts';
import type { FailedFile, UnrecognisedFile } from '../../../analysis/import/import-error.ts';
import type { ImportResult } from '../../../analysis/import/import-files.ts';
import type { ImportProgress } from '../../../analysis/import/options.ts';
import type { RecordCounts } from '../../../analysis/dataset/summary.ts';
import type { DatasetContents } from '../../../api/index.ts';
import type { RecordKind } from '../../../feeds/fields/record-kinds.ts';
import type { FieldMapping, ImportSettings } from '../../../feeds/index.ts';
import type { FoundFiles } from '../files/find-files.ts';

/** A saved dataset that an import will change. */
export interface Change {
  kind: 'add' | 'reread';
  dataset: DatasetContents;
  /** What it held when its files were asked for. It is fetched just before they are read. */
  base?: Base;
}

/** One import: what to read, how, and where the result goes. */
export interface Job extends FoundFiles {
  name: string;
  /** Absent for a new dataset. */
  change?: Change;
  settings: ImportSettings;
  /** Open the mapping form for this one of the files, although the others can be read. */
  sourceToMap?: string;
  /** When files are read again: what the person has changed for some of them. */
  ownSettings?: (file: ListedFile, held: ImportSettings | undefined) => ImportSettings | undefined;
  /** What the person has said in the mapping form, the latest first. */
  answers?: MappingAnswer[];
}

export type Reread = Job & { change: Change };

export interface FileToMap extends UnrecognisedFile {
  /** The fields that were found without help. */
  recognised?: FieldMapping;
  kind?: RecordKind;
}

export interface MappingAnswer {
  file: FileToMap;
  settings: ImportSettings;
  /** Whether it also holds for the job's other files that have these columns. */
  isForLikeFiles: boolean;
}

export interface Work {
  kind: 'working';
  name: string;
  phase: 'finding' | 'reading' | 'saving' | 'cancelling';
  progress?: ImportProgress;
  /** How many files have been found so far. */
  found?: number;
}

export interface MappingQuestion {
  kind: 'mapping';
  job: Job;
  file: FileToMap;
  why: string;
}

export interface OriginalsQuestion {
  kind: 'originals';
  job: Reread;
  missing: string[];
  /** Files that had the right name, and turned out not to be the originals. */
  refused: FailedFile[];
}

/** How an import ended, when the dashboard alone would not say. */
export interface Outcome {
  kind: 'outcome';
  tone: 'done' | 'partial' | 'failed';
  title: string;
  text: string;
  files: FailedFile[];
  /** The dataset to link to, and whether the person has yet to open it. */
  dataset?: { id: string; elsewhere: boolean };
}

/** A result could not be saved, and there is room to keep only one such result. */
export interface ReplaceQuestion {
  kind: 'replace';
  earlier: Unsaved;
  later: Unsaved;
}

export type Step =
  { kind: 'idle' } | Work | MappingQuestion | OriginalsQuestion | ReplaceQuestion | Outcome;

export const IDLE: Step = { kind: 'idle' };

/** Stands for a dataset's id in the URL of a result that could not be saved. */
export const UNSAVED_ID = 'unsaved';

export interface Unsaved {
  job: Job;
  result: ImportResult;
  why: string;
}

export const failedFiles = ({ log }: ImportResult): FailedFile[] =>
  resultsOf(log).flatMap(({ name, failure }) => (failure ? { name, ...failure } : []));

export const total = (results: RecordCounts[], count: 'kept' | 'merged' | 'rejected'): number =>
  results.reduce((sum, result) => sum + result[count], 0);
