import { Collection } from '../../collection/index.ts';
import { BatchDecoder, type DecodedBatch } from '../../feeds/decode-batch.ts';
import { ALERT_FIELDS, type Alert } from '../../feeds/fields/alert-fields.ts';
import type { Batch, BatchSummary, BrokenRecord } from '../../feeds/index.ts';
import { noValues, type Coded } from '../../feeds/records/value-reader.ts';
import { cleanNoise, lackingFields } from '../../waze/clean-noise.ts';
import { completeValues, type Completed } from '../../waze/complete-values.ts';
import type { AlertTable } from '../table/alert-table.ts';
import { createTablePacker } from '../table/table.ts';

export interface BatchRejects {
  /** The first ones, in the file's order. */
  records: readonly BrokenRecord[];
  countByReason: ReadonlyMap<string, number>;
}

/** What the pipeline made of one batch, as plain data. */
export interface PackedBatch {
  table: AlertTable;
  /** Names the function that packed it. */
  packer: string;
  /** The batch's own memory, handed back to be used again. */
  buffer: ArrayBuffer;
  /** The rows of `table` that had no type. */
  typeCompleted: number[];
  rejects: BatchRejects;
  summary: BatchSummary;
}

/** @param rejectsWanted How many rejected records to return in full. All are counted. */
export type PackBatch = (batch: Batch, rejectsWanted: number) => Promise<PackedBatch>;

/** A record may have 8 MB, and ten thousand of those would exhaust the memory. */
const LONGEST_REJECTED_TEXT = 10_000;

/** The fields that the pipeline looks at, and where the alert's others are. */
interface LightRecord extends Pick<Alert, 'country' | 'reliability' | 'user' | 'type'> {
  index: number;
}

/** The pipeline for the batches of one import: decode, remove noise, complete values, and pack. */
export function createPackBatch(): PackBatch {
  const decoder = new BatchDecoder();
  const packAlerts = createTablePacker(ALERT_FIELDS);
  const packer = Math.random().toString(36);
  let ready: Promise<unknown> = Promise.resolve();

  return async (batch, rejectsWanted) => {
    // Batches must be packed in the order given, though one may have to wait for its format.
    const decode = ready.then(() => decoder.prepare(batch.format));
    ready = decode;
    const decoded = (await decode)(batch);
    const { alerts, summary } = decoded;
    const read = lightRecords(alerts);
    const kept = completeValues(cleanNoise(new Collection(read), summary.dialect?.required));

    const type = alerts.type ?? noValues<string>(alerts.length);
    const { rows, noise, typeCompleted } = traceChanges(read, kept, type);
    return {
      table: packAlerts({ ...alerts, type }, rows),
      packer,
      buffer: batch.bytes.buffer,
      typeCompleted,
      rejects: listRejects(
        decoded,
        noise.concat(read.slice(rows.length + noise.length)),
        rejectsWanted,
      ),
      summary,
    };
  };
}

/** Finds the rows that are left and the noise between them, and writes completed types to `type`. */
function traceChanges(
  read: LightRecord[],
  kept: Collection<Completed<LightRecord>>,
  type: Coded<string>,
) {
  const changes = {
    rows: new Uint32Array(kept.count()),
    noise: [] as LightRecord[],
    typeCompleted: [] as number[],
  };
  const { rows, noise, typeCompleted } = changes;
  let row = 0;
  for (const record of kept) {
    while (row + noise.length < record.index) noise.push(read[row + noise.length]!);
    if (type.codes[record.index] === 0) {
      if (type.values.at(-1) !== record.type) type.values.push(record.type);
      type.codes[record.index] = type.values.length - 1;
      typeCompleted.push(row);
    }
    rows[row++] = record.index;
  }
  return changes;
}

function lightRecords(alerts: DecodedBatch['alerts']): LightRecord[] {
  const none = noValues<never>(alerts.length);
  const { country = none, reliability = none, reporter = none, type = none } = alerts;
  const records = new Array<LightRecord>(alerts.length);
  for (let index = 0; index < records.length; index++) {
    records[index] = {
      index,
      country: country.values[country.codes[index]!],
      reliability: reliability.values[reliability.codes[index]!],
      user: reporter.values[reporter.codes[index]!],
      type: type.values[type.codes[index]!],
    };
  }
  return records;
}

/** The broken records and the noise, each with its reason. */
function listRejects(batch: DecodedBatch, noise: LightRecord[], wanted: number): BatchRejects {
  const rejects = batch.broken.map(({ text, ...rest }) => ({ ...rest, text: () => text }));
  for (const record of noise) {
    const fields = lackingFields(record, batch.summary.dialect?.required);
    rejects.push({
      position: batch.positionOf(record.index),
      reason: `No ${fields.join(', ').replace(/, (?=\w+$)/, ' or ')}`,
      text: () => batch.textOf(record.index),
    });
  }
  rejects.sort((a, b) => a.position - b.position);

  const countByReason = new Map<string, number>();
  for (const { reason } of rejects) countByReason.set(reason, (countByReason.get(reason) ?? 0) + 1);
  const records = rejects
    .slice(0, wanted)
    .map(({ position, reason, text }) => ({ position, reason, text: shortened(text()) }));
  return { records, countByReason };
}

function shortened(text: string): string {
  return text.length > LONGEST_REJECTED_TEXT ? `${text.slice(0, LONGEST_REJECTED_TEXT)}…` : text;
}
