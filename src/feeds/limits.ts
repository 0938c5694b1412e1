const MB = 1024 * 1024;

/** What is refused, so that no input can exhaust the memory. File size has no limit. */
export const LIMITS = {
  /** Alerts in one day of snapshots, or in all other files of a dataset, after merging. */
  alerts: 10_000_000,
  /** Rows of jams in the same, and in one file. Each snapshot of a jam is a row. */
  jams: 20_000_000,
  /** Files in a drop, those inside archives included. */
  files: 100_000,
  recordBytes: 8 * MB,
  /** JSON that is no list of alerts, and has to be held whole to be made into one. */
  rearrangedBytes: 64 * MB,
  /** The shared text and the styles of a workbook, which are held whole. */
  workbookBytes: 250 * MB,
  /** One page of each column that is read from a Parquet file, unpacked. */
  pageBytes: 1000 * MB,
  /** Levels of JSON or XML, and of archives inside archives. */
  nesting: 100,
  /** An archive may grow this many times over, or to `archiveFreeBytes` if that is more. */
  archiveGrowth: 200,
  archiveFreeBytes: 100 * MB,
  /** The same for the rows of Parquet as text, since it stores repeated values in next to nothing. */
  parquetFreeBytes: 1000 * MB,
} as const;
