import type { Log } from './file-list.ts';
import type { JamSpan } from './jam-joiner.ts';
import type { Segment } from './segments.ts';
import type { RecordCounts } from './summary.ts';

/** Which of a new segment's files its records came from, so that a repeat can be counted as one. */
export interface Origins {
  /** For each alert, the place of the file that counts it as kept, plus one. Another day's file is 0. */
  alerts: Uint32Array;
  /** The alerts among those that had no type. */
  typeCompleted: Set<number>;
  /** By the time of a snapshot, or by `NaN`, the files that gave it jams. */
  jams: Map<number, number[]>;
}

export interface NewSegment extends Segment {
  origins: Origins;
}

function countAsMerged(...all: (RecordCounts | undefined)[]): void {
  for (const counts of all.filter((each) => each !== undefined)) {
    counts.kept--;
    counts.merged++;
  }
}

/** Changes the log and the origins: these alerts were thought to be new, and are not. */
export function countRepeatedAlerts(
  { summary, files }: Log,
  origins: Origins,
  isRepeat: (row: number) => boolean,
): void {
  origins.alerts.forEach((origin, row) => {
    if (origin === 0 || !isRepeat(row)) return;
    origins.alerts[row] = 0;
    countAsMerged(summary.records, files[origin - 1]);
    if (origins.typeCompleted.delete(row)) summary.records.typeCompleted--;
  });
}

export function countRepeatedJams(
  { summary, files }: Log,
  origins: Origins,
  spans: readonly JamSpan[],
): void {
  for (const { millis, merged = 0 } of spans) {
    const counts = origins.jams.get(millis)?.map((file) => files[file]!.jams!) ?? [];
    for (let left = merged; left > 0; left--)
      countAsMerged(
        summary.jams,
        counts.find(({ kept }) => kept > 0),
      );
  }
}

/** The origins of two merged segments, whose lists of files were put end to end. */
export function mergeOrigins(
  length: number,
  each: { origins?: Origins; places: Uint32Array; firstFile: number }[],
): Origins {
  const merged: Origins = {
    alerts: new Uint32Array(length),
    typeCompleted: new Set(),
    jams: new Map(),
  };
  for (const { origins, places, firstFile } of each) {
    origins?.alerts.forEach(
      (origin, row) => (merged.alerts[places[row]!] ||= origin && origin + firstFile),
    );
    for (const row of origins?.typeCompleted ?? []) merged.typeCompleted.add(places[row]!);
    for (const [time, files] of origins?.jams ?? [])
      merged.jams.set(time, [
        ...(merged.jams.get(time) ?? []),
        ...files.map((file) => file + firstFile),
      ]);
  }
  return merged;
}
