import type { Segment } from '../../analysis/dataset/segments.ts';
import { dayOfTime } from '../../analysis/dataset/split-days.ts';
import type { ImportSummary } from '../../analysis/dataset/summary.ts';
import {
  openBeside,
  openColumns,
  readSnapshots,
} from '../../analysis/engine/stored/columns-part.ts';
import { openJamsPart } from '../../analysis/engine/stored/jams-part.ts';
import { openPart } from '../../analysis/engine/stored/part.ts';
import { StoredTableError, type StoredTable } from '../../analysis/engine/stored/stored-table.ts';
import { checkStoredTable } from '../../analysis/engine/stored/whole-table.ts';
import { NOTICE_CODES } from '../../analysis/vocabulary.ts';
import { invalid } from '../problems.ts';

/** A table of an earlier version, with its summary. */
export interface WholeData {
  stored: StoredTable;
  summary: ImportSummary;
}

export type UploadedSegment = Omit<Segment, 'id'>;

/** What a check finds wrong with stored data, or `null`. */
export async function faultOf(checking: Promise<unknown>): Promise<StoredTableError | null> {
  try {
    await checking;
    return null;
  } catch (error) {
    if (error instanceof StoredTableError) return error;
    throw error;
  }
}

export async function refuseDamaged(field: string, checking: Promise<unknown>): Promise<void> {
  const fault = await faultOf(checking);
  if (fault) throw invalid(field, fault.message.replace(/\.$/, ''));
}

function require(isTrue: boolean, fault: string): void {
  if (!isTrue) throw new StoredTableError('damaged', fault);
}

// These go by headers alone, so they are quick at any size. Each section is checked when it is read.

export async function checkWhole({ stored, summary }: WholeData): Promise<void> {
  require((await checkStoredTable(stored)) ===
    summary.records.kept, 'its table and its summary differ in their number of alerts');
}

export const countReporters = async (names: Blob) =>
  (await openPart<{ count: number }>(names, 'reporters')).meta.count;

/** @param reporters How many names the dataset has. */
export async function checkSegments(
  segments: readonly UploadedSegment[],
  reporters: number,
): Promise<void> {
  for (const { day, alerts, jams, summary, parts } of segments) {
    const columns = await openColumns(parts.columns);
    await openBeside(columns, 'rejected', parts.rejected);
    await openPart(parts.files, 'files');
    const jamRows = parts.jams ? (await openJamsPart(parts.jams)).meta.rows : 0;
    require(columns.meta.rows === alerts &&
      jamRows === jams, 'a segment does not have as many rows as it says');
    require(columns.meta.reporters <= reporters, 'a segment has reporters that the dataset lacks');
    const times = (await readSnapshots(columns))?.millis ?? [NaN];
    require(times.every(
      (time) => dayOfTime(time) === day,
    ), 'a segment has snapshots of another day');
    const kinds = summary.fileKinds.map(({ key }) => key);
    require(summary.notices.every(({ code }) => NOTICE_CODES.includes(code)) &&
      Object.values(summary.sharedFiles ?? {}).every((key) =>
        kinds.includes(key),
      ), 'a segment’s summary cannot be read');
  }
}
