import type { Failure, Preview } from './failures.ts';
import type { Notice } from './notices.ts';
import type { Dialect, FormatName, ImportSettings } from './settings.ts';
import type { SnapshotTime } from './values/time.ts';

/** Reads bytes `start` to `end` (exclusive) of a file. They are never changed or transferred. */
export type ReadRange = (start: number, end: number) => Uint8Array | Promise<Uint8Array>;

export interface InputFile {
  /** The path within the drop, with `/` between folders. */
  name: string;
  size: number;
  content: Blob | ReadRange;
  /** Settings of its own, in place of the import's. In an archive, each file has its entry. */
  settings?: ReadonlyMap<string, ImportSettings>;
}

export interface Progress {
  /** Of the input files as they are stored, so it ends at the sum of their sizes. */
  bytes: number;
  /** Input files finished. */
  files: number;
}

export interface ReadOptions {
  settings?: ImportSettings;
  /** Fingerprints of the files that the dataset already holds, which are skipped. */
  known?: Iterable<string>;
  /** The names of its snapshots. A copy with the time of one of those in its name shows nothing new. */
  knownNames?: Iterable<string>;
  mostFiles?: number;
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** A table's column names, and the character between its cells. */
export interface Header {
  columns: string[];
  delimiter: string;
}

/** Whole records of one file, cut but not parsed. */
export interface CutRecords {
  /** The records, in UTF-8, each followed by one byte that parts it from the next. */
  bytes: Uint8Array<ArrayBuffer>;
  /** Where each record ends in `bytes`. */
  ends: Uint32Array<ArrayBuffer>;
  header?: Header;
  /** Where each run of records from one section of the file starts. The first starts at 0. */
  sections: { row: number; section: number }[];
}

/** It can be cloned, and its `bytes` transferred. */
export interface Batch extends CutRecords {
  format: FormatName;
  /** Whether its records come from a snapshot's own list of jams. Others may be of any kind. */
  isJams: boolean;
  /** Whether the dataset already holds its file, which is read only to see what it shows again. */
  isCopy?: boolean;
  /** The position of the first record. */
  position: number;
  settings: ImportSettings;
  /** Absent when the batch is a whole file, whose dialect is then settled as it is decoded. */
  dialect?: Dialect;
}

/** A record that could not be parsed. */
export interface BrokenRecord {
  /** From 1: the record's number in its file, or in a table the row as a spreadsheet shows it. */
  position: number;
  reason: string;
  text: string;
}

/** What a batch adds to its file's report, as plain data. */
export interface BatchSummary {
  notices: Notice[];
  dialect?: Dialect;
  /** How its jams were read. */
  jamDialect?: Dialect;
  failure?: Failure;
  /** Comes with unrecognised fields, and with the notice that a required field has no column. */
  preview?: Preview;
}

/** How reading one file went. Each file inside an archive has a report of its own. */
export interface FileReport extends BatchSummary {
  /** Inside an archive: `day.zip/0900.json`. */
  name: string;
  /** The input file that it is, or that holds it. */
  source: string;
  /** Identifies the content. Absent when the file was left unread, or not read to its end. */
  fingerprint?: string;
  /** Given when it was read with settings of its own. */
  settings?: ImportSettings;
  /** Whether it was left unread. One of its notices says why. */
  skipped: boolean;
  convertedFrom?: Dialect['convertedFrom'];
  /** By section: the time of the snapshot around it. Section 0 is what lies in no JSON wrapper. */
  sectionTimes: (number | undefined)[];
  /** Given when the file is of a kind that its name can make a snapshot. */
  nameTime?: SnapshotTime;
}

/** A file's batches come in order, and then its report. */
export type ReadEvent = { kind: 'batch'; batch: Batch } | { kind: 'file'; report: FileReport };
