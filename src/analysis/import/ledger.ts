import { ALERT_FIELDS } from '../../feeds/fields/alert-fields.ts';
import { JAM_FIELDS } from '../../feeds/fields/jam-fields.ts';
import {
  mergeNotices,
  type BrokenRecord,
  type Dialect,
  type FileReport,
  type ImportSettings,
  type Notice,
} from '../../feeds/index.ts';
import { flagClosures } from '../engine/table/closures.ts';
import { REJECTS_KEPT, type RejectedRecord } from '../engine/stored/stored-table.ts';
import { countPresent } from '../engine/table/column.ts';
import { countFilled } from '../engine/table/table.ts';
import type { Tables } from '../engine/table/tables.ts';
import type { BatchRejects, PackedBatch } from './pack-batch.ts';
import {
  wasReadByVersion1,
  type FileResult,
  type ImportSummary,
  type JamSummary,
  type RecordCounts,
} from './summary.ts';

const noRecords = (): RecordCounts => ({ read: 0, rejected: 0, merged: 0, kept: 0 });

/** What became of the records of one kind: in all, and in the file being read. */
class Account {
  readonly total: RecordCounts;
  file = noRecords();
  readonly #countByReason: Map<string, number>;

  constructor(
    { read, rejected, merged, kept } = noRecords(),
    reasons: ImportSummary['rejectedByReason'] = [],
  ) {
    this.total = { read, rejected, merged, kept };
    this.#countByReason = new Map(reasons.map(({ reason, count }) => [reason, count]));
  }

  get rejectedByReason(): ImportSummary['rejectedByReason'] {
    return Array.from(this.#countByReason, ([reason, count]) => ({ reason, count }));
  }

  add(kept: number, merged: number, rejects: BatchRejects): void {
    let rejected = 0;
    for (const [reason, count] of rejects.countByReason) {
      this.#countByReason.set(reason, (this.#countByReason.get(reason) ?? 0) + count);
      rejected += count;
    }
    for (const counts of [this.total, this.file]) {
      counts.read += kept + rejected + merged;
      counts.kept += kept;
      counts.rejected += rejected;
      counts.merged += merged;
    }
  }
}

/** Accounts for every record and file of an import, carrying on from an earlier one if given. */
export class Ledger {
  readonly rejected: RejectedRecord[];
  readonly files: FileResult[];
  readonly #earlier: ImportSummary | undefined;
  readonly #alerts: Account;
  readonly #jams: Account;
  readonly #dialects = new DialectList();
  /** By their JSON. */
  readonly #fileSettings: string[];
  readonly #notices: Notice[];
  #typeCompleted: number;
  /** Those of the file being read, whose name is only known once it ends. */
  readonly #openRejects: BrokenRecord[] = [];

  constructor(earlier?: ImportSummary, rejected: readonly RejectedRecord[] = []) {
    this.rejected = [...rejected];
    this.files = [...(earlier?.files ?? [])];
    this.#earlier = earlier;
    this.#alerts = new Account(earlier?.records, earlier?.rejectedByReason);
    this.#jams = new Account(earlier?.jams, earlier?.jams?.rejectedByReason);
    this.#typeCompleted = earlier?.records.typeCompleted ?? 0;
    this.#fileSettings = earlier?.fileSettings?.map((each) => JSON.stringify(each)) ?? [];
    // Drop the old notice about the interval: it is worked out again after each import.
    this.#notices = earlier?.notices.filter(({ code }) => code !== 'sparse-snapshots') ?? [];
    for (const dialect of earlier?.dialects ?? []) this.#dialects.add(dialect);
  }

  /** How many more rejected records will be kept in full. */
  get rejectsWanted(): number {
    return REJECTS_KEPT - this.rejected.length - this.#openRejects.length;
  }

  addBatch(
    { alerts, jams }: PackedBatch,
    joined: { kept: number; merged: number; typeCompleted: number },
  ): void {
    this.#alerts.add(joined.kept, joined.merged, alerts.rejects);
    this.#jams.add(jams.table.length, 0, jams.rejects);
    this.#typeCompleted += joined.typeCompleted;
    const rejects = alerts.rejects.records.concat(jams.rejects.records);
    for (const record of rejects.slice(0, this.rejectsWanted)) this.#openRejects.push(record);
  }

  /** Counts a kept jam of a file as merged, which is known only once all files have been read. */
  mergeJam(file: number): void {
    for (const counts of [this.#jams.total, this.files[file]!.jams!]) {
      counts.kept--;
      counts.merged++;
    }
  }

  /** Credits the batches since the last file to this one. */
  closeFile(report: FileReport, size: number | undefined, isSnapshot: boolean): void {
    const { name, source, fingerprint, dialect, notices, failure, skipped, settings } = report;
    this.files.push({
      name,
      ...(source !== name && { source }),
      ...(size !== undefined && { size }),
      ...this.#alerts.file,
      ...(this.#jams.file.read > 0 && { jams: this.#jams.file }),
      ...(fingerprint !== undefined && { fingerprint }),
      ...(dialect && { dialect: this.#dialects.add(dialect) }),
      ...(settings && { settings: this.#placeOf(settings) }),
      ...(notices.length > 0 && { notices: [...new Set(notices.map(({ code }) => code))] }),
      ...(failure && { failure }),
      ...(isSnapshot && { isSnapshot }),
      ...(skipped && { skipped }),
    });
    for (const notice of notices) this.#notices.push(notice);
    for (const record of this.#openRejects.splice(0)) this.rejected.push({ file: name, ...record });
    this.#alerts.file = noRecords();
    this.#jams.file = noRecords();
  }

  #placeOf(settings: ImportSettings): number {
    const json = JSON.stringify(settings);
    if (!this.#fileSettings.includes(json)) this.#fileSettings.push(json);
    return this.#fileSettings.indexOf(json);
  }

  summarise(
    { alerts, jams }: Tables,
    { notices, snapshots, settings }: Pick<ImportSummary, 'notices' | 'snapshots' | 'settings'>,
  ): ImportSummary {
    const jamSummary: JamSummary = {
      ...this.#jams.total,
      closures: jams ? countPresent(flagClosures(jams)) : 0,
      rejectedByReason: this.#jams.rejectedByReason,
      filled: jams ? countFilled(JAM_FIELDS, jams) : {},
    };
    return {
      version: 2,
      ...(this.#earlier && wasReadByVersion1(this.#earlier) && { startedInVersion1: true }),
      records: { ...this.#alerts.total, typeCompleted: this.#typeCompleted },
      rejectedByReason: this.#alerts.rejectedByReason,
      ...(jamSummary.read > 0 && { jams: jamSummary }),
      ...(snapshots && { snapshots }),
      files: this.files,
      notices: mergeNotices([...this.#notices, ...notices]),
      filled: countFilled(ALERT_FIELDS, alerts),
      settings,
      ...(this.#fileSettings.length > 0 && {
        fileSettings: this.#fileSettings.map((json) => JSON.parse(json) as ImportSettings),
      }),
      dialects: this.#dialects.dialects,
    };
  }
}

/** Enough to choose from in a mapping form, however many distinct keys the files have. */
const MOST_COLUMNS = 500;

/** The distinct ways in which files were read, so that thousands of like files share one entry. */
class DialectList {
  readonly dialects: Dialect[] = [];
  readonly #placeOfKey = new Map<string, number>();

  /** @returns The dialect's place in the list. Its columns join those that are already there. */
  add(dialect: Dialect): number {
    const { format, feed, required, countryCodes, dateOrder, dateOrderGuessed, mapping } = dialect;
    const choices = [format, feed, required, countryCodes, dateOrder, dateOrderGuessed];
    const key = JSON.stringify([
      choices,
      dialect.convertedFrom,
      dialect.dashboardTable,
      Object.entries(mapping).sort(),
    ]);
    const place = this.#placeOfKey.get(key) ?? this.dialects.length;
    const columns = new Set([...(this.dialects[place]?.columns ?? []), ...dialect.columns]);
    this.#placeOfKey.set(key, place);
    this.dialects[place] = { ...dialect, columns: [...columns].slice(0, MOST_COLUMNS) };
    return place;
  }
}
