import type { FileReport } from '../../feeds/index.ts';
import { createNotice } from '../../feeds/notices.ts';
import type { Run } from '../../feeds/records/runs.ts';
import type { SnapshotTime } from '../../feeds/values/time.ts';
import { isAtCap } from './feed-cap.ts';
import { HOUR, MINUTE } from '../engine/time/calendar.ts';
import type { Snapshots } from '../engine/table/tables.ts';
import type { PackedBatch } from './pack-batch.ts';
import type { TimeSource, Summary } from '../dataset/summary.ts';

/** A collector's clock may be this far behind Waze's. */
const CLOCK_ERROR = 5 * MINUTE;
const LARGEST_OFFSET = 14 * HOUR;
/** So few files may all be from a quiet hour, and the offset that earlier ones showed is safer. */
const FEWEST_TO_OVERRULE = 10;

interface Entry {
  source: TimeSource;
  newest: number;
}

/** The snapshots that one file held. */
export interface FileTimes {
  all: SnapshotTime[];
  ofRun: Map<Run, SnapshotTime>;
  /** Whether it was read whole, and has records that are in none of them. */
  hasOtherRecords: boolean;
  /** How many of them may have been cut off. */
  atCap: number;
}

/** Gathers the times of some files' snapshots. Earlier files may have shown their zone. */
export class SnapshotLog {
  readonly #instants = new Map<number, Entry>();
  readonly #local = new Map<number, Entry>();
  readonly #earlier: Summary['snapshots'];
  /** What the batches of the file being read have shown. */
  readonly #open: (Pick<PackedBatch, 'emptySnapshots' | 'sections'> & {
    runs: Run[];
    hasJams: boolean;
  })[] = [];

  constructor(earlier: Summary['snapshots']) {
    this.#earlier = earlier;
  }

  get hasAny(): boolean {
    return this.#instants.size + this.#local.size > 0;
  }

  addBatch({ alerts, jams, emptySnapshots, sections }: PackedBatch): void {
    this.#open.push({
      runs: alerts.runs.concat(jams.runs),
      emptySnapshots,
      sections,
      hasJams: jams.runs.length > 0,
    });
  }

  /** Adds the snapshots of the batches since the last file. */
  closeFile(report: FileReport): FileTimes {
    const batches = this.#open.splice(0);
    const runs = batches.flatMap((batch) => batch.runs);
    const emptySnapshots = batches.flatMap((batch) => batch.emptySnapshots);
    const inWrappers = [...report.sectionTimes, ...emptySnapshots].filter(
      (time) => time !== undefined,
    );
    const hasOwnTimes = inWrappers.length > 0 || runs.some(({ time }) => time);
    const times: FileTimes = { all: [], ofRun: new Map(), hasOtherRecords: false, atCap: 0 };
    // Jams change at every poll, so a copy that has any was not read from the feed again.
    if (report.skipped && (hasOwnTimes || batches.some(({ hasJams }) => hasJams))) return times;
    if (!report.skipped)
      times.atCap = countAtCap(
        batches.flatMap((batch) => batch.sections),
        report,
      );

    const add = (time: SnapshotTime, source: TimeSource, newest = 0) => {
      const entries = time.isLocal ? this.#local : this.#instants;
      const entry = entries.get(time.millis) ?? { source, newest };
      entries.set(time.millis, { ...entry, newest: Math.max(entry.newest, newest) });
      if (times.all.at(-1)?.millis !== time.millis) times.all.push(time);
    };
    const byName = hasOwnTimes || report.failure ? undefined : report.nameTime;
    const unfinished = report.failure && runs.at(-1)?.time?.millis;
    if (byName) add(byName, 'name');
    for (const millis of inWrappers) add({ millis, isLocal: false }, 'wrapper');
    for (const run of runs) {
      const millis = report.sectionTimes[run.section];
      const inColumn = run.time?.millis === unfinished ? undefined : run.time;
      const time = millis === undefined ? (inColumn ?? byName) : { millis, isLocal: false };
      if (time) {
        add(time, 'column', run.newest);
        times.ofRun.set(run, time);
      } else {
        times.hasOtherRecords ||= !report.failure && !report.skipped;
      }
    }
    return times;
  }

  finish() {
    const inferred = this.#inferOffset();
    const offset = inferred ?? 0;
    const entries = new Map([
      ...Array.from(this.#local, ([millis, entry]) => [millis - offset, entry] as const),
      ...this.#instants,
    ]);
    const isLocal = inferred === undefined && this.#instants.size === 0;
    const snapshots: Snapshots | null =
      entries.size > 0
        ? { millis: Float64Array.from(entries.keys()).sort(), isLocal, areAllFiles: true }
        : null;

    return {
      snapshots,
      /** A time's place among `snapshots`, and `NaN` for no time. */
      millisOf: (time: SnapshotTime | undefined) =>
        time ? time.millis - (time.isLocal ? offset : 0) : NaN,
      /** What a summary says of some of them. */
      summaryOf: (some: Snapshots | null): Partial<Summary> => {
        if (!some) return {};
        const { millis } = some;
        const sources = { wrapper: 0, column: 0, name: 0 };
        for (const time of millis) sources[entries.get(time)!.source]++;
        const unzoned = millis.filter((time) => this.#local.has(time + offset)).length;
        const notice =
          inferred === undefined
            ? createNotice('snapshot-zone', unzoned)
            : createNotice('snapshot-offset', unzoned, [offsetName(offset)]);
        return {
          snapshots: {
            count: millis.length,
            first: millis[0]!,
            last: millis.at(-1)!,
            isLocal,
            sources,
            offset: inferred,
          },
          notices: unzoned > 0 ? [notice] : [],
        };
      },
    };
  }

  /** A snapshot is taken a little after its newest report, so the smallest lead shows the zone. */
  #inferOffset(): number | undefined {
    if (this.#local.size === 0 || this.#earlier?.isLocal) return undefined;
    const leads = Array.from(this.#local, ([millis, { newest }]) => millis - newest + CLOCK_ERROR)
      .filter((lead) => Math.abs(lead) <= LARGEST_OFFSET + HOUR / 2)
      .sort((a, b) => a - b);
    const earlier = this.#earlier?.offset;
    if (leads.length === 0 || (earlier !== undefined && leads.length < FEWEST_TO_OVERRULE))
      return earlier;
    // A few reports are of closures that are planned for later.
    return Math.floor(leads[Math.floor(leads.length / 10)]! / (HOUR / 2)) * (HOUR / 2);
  }
}

/** Section 0 lies in no wrapper, as the rows of a table do, and so is no reply from the feed. */
function countAtCap(parts: PackedBatch['sections'], { sectionTimes }: FileReport): number {
  const sizes = new Map<number | undefined, [alerts: number, jams: number]>();
  for (const { section, isJams, records } of parts) {
    const size = sizes.get(sectionTimes[section]) ?? [0, 0];
    size[isJams ? 1 : 0] += records;
    if (section > 0) sizes.set(sectionTimes[section], size);
  }
  return [...sizes.values()].filter((size) => isAtCap(...size)).length;
}

function offsetName(offset: number): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return offset === 0 ? 'UTC' : `UTC${offset < 0 ? '−' : '+'}${clock}`;
}
