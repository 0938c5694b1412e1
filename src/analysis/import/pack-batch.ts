import { Collection } from '../../collection/index.ts';
import { decodeBatch } from '../../feeds/decode-batch.ts';
import type { Batch, BatchSummary } from '../../feeds/index.ts';
import { cleanNoise } from '../../waze/clean-noise.ts';
import { completeValues } from '../../waze/complete-values.ts';
import { packAlerts } from '../table/pack-alerts.ts';
import type { PackedTable } from '../table/packed-table.ts';
import { listRejects, NO_REJECTS, type BatchRejects } from './list-rejects.ts';

/** What the pipeline made of one batch, as plain data. */
export interface PackedBatch {
  table: PackedTable;
  /** The rows of `table` that had no type. */
  typeCompleted: number[];
  rejects: BatchRejects;
  summary: BatchSummary;
}

/** @param rejectsWanted How many rejected records to return in full. All are counted. */
export type PackBatch = (batch: Batch, rejectsWanted: number) => Promise<PackedBatch>;

/** The pipeline, on one batch: parse, remove noise, complete values, pack into columns. */
export const packBatch: PackBatch = async (batch, rejectsWanted) => {
  const decoded = await decodeBatch(batch);
  const { alerts, broken, summary } = decoded;
  const clean = cleanNoise(new Collection(alerts), summary.dialect?.required);
  const hasRejects = clean.length < alerts.length || broken.length > 0;
  return {
    table: packAlerts(completeValues(clean)),
    typeCompleted: rowsWithoutType(clean),
    rejects: hasRejects ? listRejects(decoded, rejectsWanted) : NO_REJECTS,
    summary,
  };
};

function rowsWithoutType(alerts: Iterable<{ type?: string }>): number[] {
  const rows: number[] = [];
  let row = 0;
  for (const { type } of alerts) {
    if (type === undefined) rows.push(row);
    row++;
  }
  return rows;
}
