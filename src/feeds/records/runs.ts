import { endsWithName } from '../fields/names.ts';
import type { RawColumn } from '../raw-columns.ts';
import { firstAtOrAfter } from '../../arrays/typed-arrays.ts';
import type { Batch } from '../types.ts';
import type { AlertTime } from '../values/alert-time.ts';
import { asSnapshotTime, cleanTime, type SnapshotTime } from '../values/time.ts';
import type { Coded, ValueReader } from './value-reader.ts';

/** Neighbouring records that belong to the same snapshot, if to any. */
export interface Run {
  /** The index of its first record. */
  start: number;
  /** The section of the file, whose time is known only once the file has been read. */
  section: number;
  /** From the column that the user named. */
  time?: SnapshotTime;
  /** The latest instant at which one of its records began, or 0. */
  newest: number;
}

/** @param began When each of the records in `rows` began. */
export function findRuns(
  { sections, settings: { snapshotColumn } }: Batch,
  columns: readonly RawColumn[],
  rows: Uint32Array,
  reader: ValueReader,
  began: Coded<AlertTime> | undefined,
): Run[] {
  const runs: Run[] = [];
  let [place, index] = [0, 0];
  for (; place < sections.length && index < rows.length; place++) {
    const end = firstAtOrAfter(rows, sections[place + 1]?.row ?? Infinity);
    if (end > index) runs.push({ start: index, section: sections[place]!.section, newest: 0 });
    index = end;
  }
  const named = snapshotColumn
    ? columns.filter(({ path }) => endsWithName(path, snapshotColumn))
    : [];
  const column = named.find(({ parent }) => !parent) ?? named[0];
  // A function of its own keeps these values apart from the alerts' times, if the column holds both.
  const times = column && reader.read([{ slot: 'snapshotTime', column }], rows, cleanSnapshotTime);
  const split = times ? splitByTime(runs, times) : runs;
  if (began)
    split.forEach((run, at) => (run.newest = newest(began, run.start, split[at + 1]?.start)));
  return split;
}

const cleanSnapshotTime: typeof cleanTime = (value, origin) => cleanTime(value, origin);

function splitByTime(runs: Run[], { codes, values }: Coded<AlertTime>): Run[] {
  return runs.flatMap((run, at) => {
    const parts: Run[] = [];
    for (let start = run.start; start < (runs[at + 1]?.start ?? codes.length); start++) {
      const time = values[codes[start]!];
      if (start > run.start && time === values[codes[start - 1]!]) continue;
      parts.push({ ...run, start, time: asSnapshotTime(time) });
    }
    return parts;
  });
}

function newest({ codes, values }: Coded<AlertTime>, start: number, end = codes.length): number {
  let latest = 0;
  for (let index = start; index < end; index++) {
    const time = values[codes[index]!];
    if (typeof time === 'number' && time > latest) latest = time;
  }
  return latest;
}

/** The same runs, counted among the records that are kept. */
export function runsAmong(runs: readonly Run[], kept: Uint32Array): Run[] {
  return runs.map((run) => ({ ...run, start: firstAtOrAfter(kept, run.start) }));
}
