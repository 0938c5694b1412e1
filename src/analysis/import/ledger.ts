import {
  mergeNotices,
  type BrokenRecord,
  type FileReport,
  type Notice,
} from '../../feeds/index.ts';
import { REJECTS_KEPT, type RejectedRecord } from '../stored/stored-table.ts';
import { DialectList } from './dialect-list.ts';
import type { BatchRejects } from './pack-batch.ts';
import type { FileResult, ImportSummary, RecordCounts } from './summary.ts';

export interface JoinedCounts {
  kept: number;
  merged: number;
  typeCompleted: number;
}

const noRecords = (): RecordCounts => ({ read: 0, rejected: 0, merged: 0, kept: 0 });

/** Accounts for every record and file of an import, carrying on from an earlier one if given. */
export class Ledger {
  readonly rejected: RejectedRecord[];
  readonly files: FileResult[];
  readonly #records: ImportSummary['records'];
  readonly #countByReason: Map<string, number>;
  readonly #dialects = new DialectList();
  readonly #notices: Notice[];
  /** The file being read, whose name is only known once it ends. */
  #open = { counts: noRecords(), rejects: [] as BrokenRecord[] };

  constructor(earlier?: ImportSummary, rejected: readonly RejectedRecord[] = []) {
    this.rejected = [...rejected];
    this.files = [...(earlier?.files ?? [])];
    this.#records = { ...noRecords(), typeCompleted: 0, ...earlier?.records };
    this.#countByReason = new Map(earlier?.rejectedByReason.map((row) => [row.reason, row.count]));
    this.#notices = [...(earlier?.notices ?? [])];
    for (const dialect of earlier?.dialects ?? []) this.#dialects.add(dialect);
  }

  /** How many more rejected records will be kept in full. */
  get rejectsWanted(): number {
    return REJECTS_KEPT - this.rejected.length - this.#open.rejects.length;
  }

  addBatch({ kept, merged, typeCompleted }: JoinedCounts, rejects: BatchRejects): void {
    let rejected = 0;
    for (const [reason, count] of rejects.countByReason) {
      this.#countByReason.set(reason, (this.#countByReason.get(reason) ?? 0) + count);
      rejected += count;
    }
    for (const record of rejects.records.slice(0, this.rejectsWanted)) {
      this.#open.rejects.push(record);
    }
    for (const counts of [this.#records, this.#open.counts]) {
      counts.read += kept + rejected + merged;
      counts.kept += kept;
      counts.rejected += rejected;
      counts.merged += merged;
    }
    this.#records.typeCompleted += typeCompleted;
  }

  /** Credits the batches since the last file to this one. */
  closeFile(report: FileReport, size: number | undefined): void {
    const { name, source, fingerprint, dialect, notices, failure, skipped } = report;
    this.files.push({
      name,
      ...(source !== name && { source }),
      ...(size !== undefined && { size }),
      ...this.#open.counts,
      ...(fingerprint !== undefined && { fingerprint }),
      ...(dialect && { dialect: this.#dialects.add(dialect) }),
      ...(notices.length > 0 && { notices: [...new Set(notices.map(({ code }) => code))] }),
      ...(failure && { failure }),
      ...(skipped && { skipped }),
    });
    for (const notice of notices) this.#notices.push(notice);
    for (const record of this.#open.rejects) this.rejected.push({ file: name, ...record });
    this.#open = { counts: noRecords(), rejects: [] };
  }

  summarise(rest: Pick<ImportSummary, 'filled' | 'settings'>): ImportSummary {
    return {
      version: 1,
      records: this.#records,
      rejectedByReason: Array.from(this.#countByReason, ([reason, count]) => ({ reason, count })),
      files: this.files,
      notices: mergeNotices(this.#notices),
      dialects: this.#dialects.dialects,
      ...rest,
    };
  }
}
