import type { FileReport, Notice } from '../../feeds/index.ts';
import { createNotice } from '../../feeds/notices.ts';
import type { Run } from '../../feeds/records/runs.ts';
import type { SnapshotTime } from '../../feeds/values/time.ts';
import { isAtCap } from './feed-cap.ts';
import { observedTime } from '../engine/time/observed-time.ts';
import { DAY, HOUR, MINUTE } from '../engine/time/calendar.ts';
import type { Snapshots, Tables } from '../engine/table/tables.ts';
import type { PackedBatch } from './pack-batch.ts';
import type { SnapshotSummary, TimeSource } from './summary.ts';

const SPARSE_INTERVAL = 15 * MINUTE;
/** A collector's clock may be this far behind Waze's. */
const CLOCK_ERROR = 5 * MINUTE;
const LARGEST_OFFSET = 14 * HOUR;
/** So few files may all be from a quiet hour, and the offset that earlier ones showed is safer. */
const FEWEST_TO_OVERRULE = 10;

interface Entry {
  /** Absent for a snapshot that the dataset already had. */
  source?: TimeSource;
  newest: number;
}

/** Gathers the times of an import's snapshots, carrying on from an earlier import if given. */
export class SnapshotLog {
  readonly #instants = new Map<number, Entry>();
  readonly #local = new Map<number, Entry>();
  readonly #earlier: SnapshotSummary | undefined;
  #areAllFiles: boolean;
  /** What the batches of the file being read have shown. */
  readonly #open: (Pick<PackedBatch, 'emptySnapshots' | 'sections'> & {
    runs: Run[];
    hasJams: boolean;
  })[] = [];
  #atCap = 0;

  constructor(held: Tables | undefined, earlier: SnapshotSummary | undefined) {
    const snapshots = held?.snapshots;
    this.#earlier = earlier;
    this.#areAllFiles = snapshots?.areAllFiles ?? !(held && (held.alerts.length > 0 || held.jams));
    for (const millis of snapshots?.millis ?? [])
      this.#add({ millis, isLocal: snapshots!.isLocal });
  }

  addBatch({ alerts, jams, emptySnapshots, sections }: PackedBatch): void {
    this.#open.push({
      runs: alerts.runs.concat(jams.runs),
      emptySnapshots,
      sections,
      hasJams: jams.runs.length > 0,
    });
  }

  /** Adds the snapshots of the batches since the last file, and gives the time of each run. */
  closeFile(report: FileReport): { times: Map<Run, SnapshotTime>; isSnapshot: boolean } {
    const batches = this.#open.splice(0);
    const runs = batches.flatMap((batch) => batch.runs);
    const emptySnapshots = batches.flatMap((batch) => batch.emptySnapshots);
    const inWrappers = [...report.sectionTimes, ...emptySnapshots].filter(
      (time) => time !== undefined,
    );
    const hasOwnTimes = inWrappers.length > 0 || runs.some(({ time }) => time);
    const times = new Map<Run, SnapshotTime>();
    // Jams change at every poll, so a copy that has any was not read from the feed again.
    if (report.skipped && (hasOwnTimes || batches.some(({ hasJams }) => hasJams)))
      return { times, isSnapshot: false };

    if (!report.skipped)
      this.#atCap += countAtCap(
        batches.flatMap((batch) => batch.sections),
        report,
      );
    const byName = hasOwnTimes || report.failure ? undefined : report.nameTime;
    const unfinished = report.failure && runs.at(-1)?.time?.millis;
    if (byName) this.#add(byName, 'name');
    for (const millis of inWrappers) this.#add({ millis, isLocal: false }, 'wrapper');
    for (const run of runs) {
      const millis = report.sectionTimes[run.section];
      const inColumn = run.time?.millis === unfinished ? undefined : run.time;
      const time = millis === undefined ? (inColumn ?? byName) : { millis, isLocal: false };
      if (time) {
        this.#add(time, 'column', run.newest);
        times.set(run, time);
      } else if (!report.failure && !report.skipped) {
        this.#areAllFiles = false;
      }
    }
    return { times, isSnapshot: byName !== undefined || inWrappers.length + times.size > 0 };
  }

  /** @returns `offset` is what to take from a local time to get its place in `snapshots`. */
  finish(): {
    snapshots: Snapshots | null;
    offset: number;
    summary?: SnapshotSummary;
    notices: Notice[];
  } {
    const inferred = this.#inferOffset();
    const offset = inferred ?? 0;
    const entries = new Map([
      ...Array.from(this.#local, ([millis, entry]) => [millis - offset, entry] as const),
      ...this.#instants,
    ]);
    const notices = this.#atCap > 0 ? [createNotice('feed-cap', this.#atCap)] : [];
    if (entries.size === 0) return { snapshots: null, offset, notices };

    const millis = Float64Array.from(entries.keys()).sort();
    const isLocal = inferred === undefined && this.#instants.size === 0;
    const observed = observedTime(millis);
    const sources = { wrapper: 0, column: 0, name: 0, ...this.#earlier?.sources };
    for (const { source } of entries.values()) if (source) sources[source]++;

    const unzoned = [...this.#local.values()].filter(({ source }) => source).length;
    if (unzoned > 0 && inferred === undefined) notices.push(createNotice('snapshot-zone', unzoned));
    else if (unzoned > 0)
      notices.push(createNotice('snapshot-offset', unzoned, [offsetName(offset)]));
    if (observed && observed.usual > SPARSE_INTERVAL) {
      notices.push(createNotice('sparse-snapshots', 1, [intervalName(observed.usual)]));
    }
    const shared = { isLocal, areAllFiles: this.#areAllFiles };
    const summary = {
      ...shared,
      count: millis.length,
      first: millis[0]!,
      last: millis.at(-1)!,
      usualSeconds: observed && observed.usual / 1000,
      observedHours: observed && observed.total / HOUR,
      gaps: observed?.gaps ?? [],
      sources,
      offset: inferred ?? this.#earlier?.offset,
    };
    return { snapshots: { millis, ...shared }, offset, summary, notices };
  }

  #add({ millis, isLocal }: SnapshotTime, source?: TimeSource, newest = 0): void {
    const entries = isLocal ? this.#local : this.#instants;
    const entry = entries.get(millis) ?? { source, newest };
    entry.newest = Math.max(entry.newest, newest);
    entries.set(millis, entry);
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

function intervalName(millis: number): string {
  const [unit, name] =
    millis >= 2 * DAY ? [DAY, 'days'] : millis >= 2 * HOUR ? [HOUR, 'hours'] : [MINUTE, 'minutes'];
  return `${Math.round(millis / unit).toLocaleString('en')} ${name}`;
}

function offsetName(offset: number): string {
  const clock = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return offset === 0 ? 'UTC' : `UTC${offset < 0 ? '−' : '+'}${clock}`;
}
