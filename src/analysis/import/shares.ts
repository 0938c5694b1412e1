import type { JamSpan } from '../dataset/jam-joiner.ts';
import { dayOfTime, type Appearance } from '../dataset/split-days.ts';
import { groupBy } from '../engine/columns/group-by.ts';
import { inOrder } from '../engine/stored/segment.ts';

/** The records that a file gave to one day. */
export interface Share {
  alerts: number;
  alertsKept: number;
  typeCompleted: number;
  jams: number;
  jamsKept: number;
}

export const noShare = (): Share => ({
  alerts: 0,
  alertsKept: 0,
  typeCompleted: 0,
  jams: 0,
  jamsKept: 0,
});

export interface DayShare extends Share {
  /** From 1, among all shares. */
  number: number;
  file: number;
  jamTimes: Set<number>;
}

/** Counts what each file gave to each day. Files are known by their place in the order of reading. */
export class Shares {
  size = 0;
  readonly #byFile: Map<string | null, DayShare>[];

  /** @param times For each file, the times of its snapshots, which may hold no records. */
  constructor(times: readonly number[][]) {
    this.#byFile = times.map(() => new Map<string | null, DayShare>());
    times.forEach((own, file) => own.forEach((time) => this.#of(file, time)));
  }

  /** @returns For each row, the number of the share that counts it as kept, or 0 if a copy had it first. */
  countAlerts(
    appearances: readonly (Appearance & { file: number })[],
    length: number,
    typeCompleted: readonly number[],
  ): Uint32Array {
    const [keptBy, isSeen] = [new Uint32Array(length), new Uint8Array(length)];
    const byNumber = new Map<number, Share>();
    for (const { rows, file, millis, isCopy } of appearances) {
      if (rows.length === 0) continue;
      const share = this.#of(file, millis);
      const number = isCopy ? 0 : share.number;
      let kept = 0;
      for (let index = 0; index < rows.length; index++) {
        const row = rows[index]!;
        if (isSeen[row] === 1) continue;
        isSeen[row] = 1;
        keptBy[row] = number;
        kept++;
      }
      if (isCopy) continue;
      share.alerts += rows.length;
      share.alertsKept += kept;
      byNumber.set(number, share);
    }
    for (const row of typeCompleted)
      if (keptBy[row] !== 0) byNumber.get(keptBy[row]!)!.typeCompleted++;
    return keptBy;
  }

  countJams(spans: readonly (JamSpan & { file: number })[]): void {
    for (const { file, millis, start, end, merged = 0 } of spans.filter(
      (span) => span.end > span.start,
    )) {
      const share = this.#of(file, millis);
      share.jams += end - start;
      share.jamsKept += end - start - merged;
      share.jamTimes.add(millis);
    }
  }

  /** The shares of each day, in the order of their files. A file that gave nothing belongs to no day. */
  byDay() {
    const all = this.#byFile.flatMap((days, file) => {
      if (days.size === 0) this.#of(file, NaN);
      return Array.from(days, ([day, share], at) => ({
        ...share,
        day,
        isFirst: at === 0,
        isShared: days.size > 1,
      }));
    });
    return groupBy(inOrder(all), ({ day }) => day);
  }

  #of(file: number, millis: number): DayShare {
    const [days, day] = [this.#byFile[file]!, dayOfTime(millis)];
    if (!days.has(day))
      days.set(day, { ...noShare(), number: ++this.size, file, jamTimes: new Set() });
    return days.get(day)!;
  }
}
