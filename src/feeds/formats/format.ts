import type { RawColumn } from '../raw-columns.ts';
import type { ColumnScanner } from '../scanner/column-scanner.ts';
import type { ImportSettings } from '../settings.ts';
import type { CutRecords } from '../types.ts';
import type { CutFile } from './batch-builder.ts';

/** What follows the bytes at hand: more bytes, the end of the file, or a break in reading it. */
export type Next = 'more' | 'end' | 'break';

/**
 * Adds the whole records in `bytes` to the batch, and returns how many bytes it is done with.
 * The rest come again, at the start of the next call. It throws a `FeedError` to stop the file.
 */
export type Cut = (bytes: Uint8Array, next: Next) => number;

/** A record that cannot be parsed. The reason quotes nothing from it. */
export class Broken {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** Named values, or a table's cells, or `undefined` for what is no record, such as a blank row. */
export type Parsed = Record<string, unknown> | string[] | Broken | undefined;

/** A file format: how to find its records in a stream, and how to parse them. */
export interface Format {
  /** The byte that is put between the records of a batch. */
  separator: number;
  /** `opening` is the text that the file starts with. */
  createCutter: (file: CutFile, opening: string, settings: ImportSettings) => Cut | Promise<Cut>;
  /** One result for each record, in order. */
  parse: (records: CutRecords) => Parsed[];
  /** A quicker way to the same columns, which may decline any batch. */
  scan?: (scanner: ColumnScanner, records: CutRecords) => RawColumn[] | undefined;
}
