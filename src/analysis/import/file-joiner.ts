import { sequence } from '../../arrays/typed-arrays.ts';
import type { Texts } from '../../feeds/bytes/bytes.ts';
import { KIND_NAMES, perKind } from '../../feeds/fields/record-kinds.ts';
import type { Run } from '../../feeds/records/runs.ts';
import type { ImportSettings } from '../../feeds/settings.ts';
import type { BrokenRecord, FileReport } from '../../feeds/types.ts';
import { foldLogs } from '../dataset/file-list.ts';
import { JamJoiner, type JamSpan } from '../dataset/jam-joiner.ts';
import type { Origins } from '../dataset/origins.ts';
import type { Content } from '../dataset/segments.ts';
import { alertSplitter, takeDay } from '../dataset/split-days.ts';
import { emptySummary, type Summary } from '../dataset/summary.ts';
import { groupBy } from '../engine/columns/group-by.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { AlertJoiner, type PlacedRun } from './alert-joiner.ts';
import { logOfFile, type ReadFile } from './ledger.ts';
import type { PackedBatch } from './pack-batch.ts';
import { Shares } from './shares.ts';
import { SnapshotLog, type FileTimes } from './snapshot-log.ts';

/** A file that has been read, with where its records went. */
interface JoinedFile extends ReadFile {
  alerts: (PlacedRun & { isCopy: boolean })[];
  jams: { run: Run; start: number; end: number }[];
  rejected: BrokenRecord[];
  times: FileTimes;
}

type OpenFile = Pick<JoinedFile, 'alerts' | 'jams' | 'rejected' | 'rejects' | 'kinds'>;

const noFile = (): OpenFile => ({
  alerts: [],
  jams: [],
  rejected: [],
  rejects: perKind(() => []),
  kinds: new Set(),
});

/** The content of a new segment. */
export type NewContent = Content & { origins: Origins };

export interface JoinerOptions {
  settings: ImportSettings;
  reporters: Texts | null;
  /** What earlier files showed of their snapshots' times. */
  earlier: Summary['snapshots'];
  rejectsWanted: number;
}

/** Joins as many files as fit in memory, and then sorts their records into days. */
export class FileJoiner {
  /** How many more rejected records will be kept in full. */
  rejectsWanted: number;
  readonly #settings: ImportSettings;
  readonly #alerts: AlertJoiner;
  readonly #jams = new JamJoiner();
  readonly #snapshots: SnapshotLog;
  readonly #files: JoinedFile[] = [];
  #open = noFile();

  constructor({ settings, reporters, earlier, rejectsWanted }: JoinerOptions) {
    this.rejectsWanted = rejectsWanted;
    this.#settings = settings;
    this.#alerts = new AlertJoiner(reporters);
    this.#snapshots = new SnapshotLog(earlier);
  }

  get hasSnapshots(): boolean {
    return this.#snapshots.hasAny;
  }

  addBatch(batch: PackedBatch): void {
    const { jams, isCopy, packer } = batch;
    const open = this.#open;
    this.#snapshots.addBatch(batch);
    for (const placed of this.#alerts.append(batch)) open.alerts.push({ ...placed, isCopy });
    if (isCopy) return;
    const first = this.#jams.append(jams.table, packer);
    jams.runs.forEach((run, at) =>
      open.jams.push({
        run,
        start: first + run.start,
        end: first + (jams.runs[at + 1]?.start ?? jams.table.length),
      }),
    );
    for (const kind of KIND_NAMES) {
      const { table, rejects } = batch[kind];
      if (table.length + rejects.countByReason.size > 0) open.kinds.add(kind);
      open.rejects[kind].push({ ...rejects, records: [] });
      for (const record of rejects.records.slice(0, this.rejectsWanted)) open.rejected.push(record);
      this.rejectsWanted = Math.max(this.rejectsWanted - rejects.records.length, 0);
    }
  }

  /** Credits the batches since the last file to this one. `isListed` may keep it out of the dataset. */
  closeFile(
    report: FileReport,
    size: number | undefined,
    isListed: (file: ReadFile) => boolean,
  ): ReadFile {
    const times = this.#snapshots.closeFile(report);
    const file = {
      ...this.#open,
      report,
      size,
      times,
      atCap: times.atCap,
      isSnapshot: times.all.length > 0,
    };
    this.#open = noFile();
    if (isListed(file)) this.#files.push(file);
    return file;
  }

  /** @returns The reporters' names, and the content of each day, one at a time. */
  finish(): { reporters: Texts | null; contents: Generator<NewContent> } {
    const alerts = this.#alerts.finish();
    return { reporters: alerts.reporter, contents: this.#split(alerts) };
  }

  *#split(table: AlertTable): Generator<NewContent> {
    const { snapshots, millisOf, summaryOf } = this.#snapshots.finish();
    const files = this.#files;
    const timeOf = (file: number, run: Run) => millisOf(files[file]!.times.ofRun.get(run));
    const appearances = files
      .flatMap(({ alerts }, file) =>
        alerts.map(({ run, ...rest }) => ({ ...rest, file, millis: timeOf(file, run) })),
      )
      .filter(({ isCopy, millis }) => !isCopy || !Number.isNaN(millis));
    const spans = files.flatMap(({ jams }, file) =>
      jams.map(({ run, ...rest }): JamSpan & { file: number } => ({
        ...rest,
        file,
        millis: timeOf(file, run),
      })),
    );
    const jams = this.#jams.finish(spans, snapshots);

    const shares = new Shares(files.map(({ times }) => times.all.map(millisOf)));
    const firstSeenIn = shares.countAlerts(appearances, table.length, this.#alerts.typeCompleted);
    shares.countJams(spans);
    const alertsOf = alertSplitter(table, appearances, snapshots?.isLocal ?? false);
    const typeCompleted = new Set(this.#alerts.typeCompleted);

    for (const [day, listed] of shares.byDay()) {
      const { alerts, rows } = alertsOf(day);
      const tables = { alerts, ...takeDay({ jams, snapshots }, day) };
      const own = listed.filter(({ isFirst }) => isFirst).map(({ file }) => files[file]!);
      const heading = { summary: emptySummary(this.#settings), files: [] };
      const ending = { summary: { ...emptySummary(), ...summaryOf(tables.snapshots) }, files: [] };
      const placeOfShare = new Uint32Array(shares.size + 1);
      listed.forEach(({ number }, place) => (placeOfShare[number] = place + 1));
      const origins = rows.map((row) => placeOfShare[firstSeenIn[row]!]!);
      const jamFiles = listed.flatMap(({ jamTimes }, place) =>
        Array.from(jamTimes, (time) => ({ time, place })),
      );
      yield {
        day,
        tables,
        rejected: own.flatMap(({ report, rejected }) =>
          rejected.map((record) => ({ file: report.name, ...record })),
        ),
        hasOtherFiles:
          day === null && listed.some(({ file }) => files[file]!.times.hasOtherRecords),
        ...foldLogs([
          heading,
          ...listed.map((share) => logOfFile(files[share.file]!, share, share)),
          ending,
        ]),
        origins: {
          alerts: origins,
          typeCompleted: new Set(
            typeCompleted.size > 0
              ? sequence(rows.length).filter(
                  (at) => origins[at] !== 0 && typeCompleted.has(rows[at]!),
                )
              : [],
          ),
          jams: new Map(
            Array.from(
              groupBy(jamFiles, ({ time }) => time),
              ([time, some]) => [time, some.map(({ place }) => place)],
            ),
          ),
        },
      };
    }
  }
}
