import { Collection } from '../../collection/index.ts';
import { decodeBatch } from '../../feeds/decode-batch.ts';
import type { Alert, Batch, BatchSummary } from '../../feeds/index.ts';
import { cleanNoise } from '../../waze/clean-noise.ts';
import { completeValues } from '../../waze/complete-values.ts';
import { packAlerts } from '../table/pack-alerts.ts';
import type { PackedTable } from '../table/packed-table.ts';
import { listRejects, type BatchRejects } from './list-rejects.ts';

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
  const { alerts, summary } = decoded;
  const clean = cleanNoise(new Collection(alerts), summary.dialect?.required);
  const { noise, typeCompleted } = traceChanges(alerts, clean);
  return {
    table: packAlerts(completeValues(clean), ['id', 'reporter']),
    typeCompleted,
    rejects: listRejects(decoded, noise, rejectsWanted),
    summary,
  };
};

/** The places in `read` of the alerts that were dropped, and in `clean` of those with no type. */
function traceChanges(read: readonly Alert[], clean: Collection<Alert>) {
  const noise: number[] = [];
  const typeCompleted: number[] = [];
  let index = 0;
  for (const alert of clean) {
    while (read[index] !== alert) noise.push(index++);
    if (alert.type === undefined) typeCompleted.push(index - noise.length);
    index++;
  }
  while (index < read.length) noise.push(index++);
  return { noise, typeCompleted };
}
