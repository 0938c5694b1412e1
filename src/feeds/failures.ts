import { LIMITS } from './limits.ts';

export type FailureCode =
  | 'empty'
  | 'web-page'
  | 'workbook'
  | 'picture'
  | 'backup'
  | 'unsupported'
  | 'no-alerts'
  | 'unrecognised-fields'
  | 'cut-off'
  | 'damaged'
  | 'unreadable'
  | keyof typeof LIMIT_MESSAGES;

/** Why a file was not read whole. The message quotes no value, so it is safe to store. */
export interface Failure {
  code: FailureCode;
  message: string;
}

/** A file's columns and first rows, for mapping them. It may hold names: show it, never store it. */
export interface Preview {
  columns: string[];
  rows: string[][];
}

/** A cause that the user can act on, as opposed to a fault of the program. */
export class FeedError extends Error {
  override readonly name = 'FeedError';
  readonly code: FailureCode;
  readonly preview: Preview | undefined;

  constructor(code: FailureCode, message: string, preview?: Preview) {
    super(message);
    this.code = code;
    this.preview = preview;
  }

  /** As plain data, without the preview. */
  toFailure(): Failure {
    return { code: this.code, message: this.message };
  }
}

const megabytes = (bytes: number) => `${bytes / 2 ** 20} MB`;

const LIMIT_MESSAGES = {
  'too-many-alerts': `A dataset is limited to ${LIMITS.alerts / 1e6} million alerts in each day of snapshots, and as many in all its other files. Split the files between datasets.`,
  'too-many-jams': `One file, one day, and all the jams that are in no snapshot are each limited to ${LIMITS.jams / 1e6} million rows of jams. Split the file, or use more than one dataset.`,
  'too-many-files': `A drop is limited to ${LIMITS.files / 1000},000 files. Add them in smaller groups.`,
  'record-too-large': `A record is larger than the limit of ${megabytes(LIMITS.recordBytes)} for one alert. If it holds many, save them as a list or as JSON Lines.`,
  'workbook-too-large': `The workbook’s text and styles unpack to more than the limit of ${megabytes(LIMITS.workbookBytes)}. Save the sheet of alerts as CSV.`,
  'row-group-too-large': `The pages of the Parquet file that are read together unpack to more than the limit of ${megabytes(LIMITS.pageBytes)}. Write the file with smaller row groups.`,
  'nested-too-deep': `The content is nested deeper than the limit of ${LIMITS.nesting} levels.`,
  'archive-too-large': `The archive grows more than ${LIMITS.archiveGrowth}-fold past ${megabytes(LIMITS.archiveFreeBytes)}, which is the limit. If you trust it, unpack it first.`,
};

/** The error that refuses what exceeds a limit, and names it. */
export function overLimit(code: keyof typeof LIMIT_MESSAGES): FeedError {
  return new FeedError(code, LIMIT_MESSAGES[code]);
}

/** Parquet cannot be unpacked as an archive can, so the advice differs. */
export const parquetTooLarge = () =>
  new FeedError(
    'archive-too-large',
    `The rows of the Parquet file grow more than ${LIMITS.archiveGrowth}-fold past ${megabytes(LIMITS.parquetFreeBytes)}, which is the limit. Split it into smaller files.`,
  );

/** `last` is the position of the last whole record. */
export function cutOff(last: number, unit: 'record' | 'row' = 'record'): FeedError {
  const where =
    last === 0
      ? 'before its first whole record'
      : `after ${unit} ${last.toLocaleString('en')}. The whole records before the break were read`;
  return new FeedError('cut-off', `The file is cut off ${where}.`);
}

/** For errors of the disk, the browser or a library, whose own words are the best clue there is. */
export function failedWith(code: FailureCode, what: string, error: unknown): FeedError {
  if (error instanceof FeedError) return error;
  return new FeedError(
    code,
    `${what} (${error instanceof Error ? error.message : String(error)}).`,
  );
}

/** Whatever goes wrong in one file, it is that file's failure, and the others are still read. */
export const asFeedError = (error: unknown) =>
  failedWith('unreadable', 'Milepost could not read this file', error);
