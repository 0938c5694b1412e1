import { Collection } from '../../collection/index.ts';
import { BatchDecoder, type Decoded } from '../../feeds/decode-batch.ts';
import {
  ALERT_FIELDS,
  type Alert,
  type AlertFields,
  type RequiredField,
} from '../../feeds/fields/alert-fields.ts';
import type { FieldTable } from '../../feeds/fields/field.ts';
import { JAM_FIELDS, type JamFields } from '../../feeds/fields/jam-fields.ts';
import type { FieldsOf, RecordKind } from '../../feeds/fields/record-kinds.ts';
import type { Batch, BatchSummary, BrokenRecord } from '../../feeds/index.ts';
import type { Records } from '../../feeds/records/read-fields.ts';
import { runsAmong, type Run } from '../../feeds/records/runs.ts';
import { noValues, type Coded } from '../../feeds/records/value-reader.ts';
import { lengthOf } from '../../feeds/values/line.ts';
import { cleanNoise, completeValues, missingFields, type Completed } from '../../waze/pipeline.ts';
import { ACCIDENT } from '../../waze/rankings.ts';
import { createTablePacker, type Table } from '../engine/table/table.ts';

/** The records of one kind that the pipeline kept, and those that it did not. */
export interface Packed<Fields extends FieldTable> {
  table: Table<Fields>;
  runs: Run[];
  rejects: BatchRejects;
}

type PackedKinds = { [Kind in RecordKind]: Packed<FieldsOf<Kind>> };

/** What the pipeline made of one batch, as plain data. */
export interface PackedBatch extends PackedKinds {
  alerts: Packed<AlertFields> & {
    /** The rows that had no type. */
    typeCompleted: number[];
    /** The rows that are accidents, in a table from Waze's dashboard. */
    accidents: Set<number>;
  };
  emptySnapshots: number[];
  /** How many records each section of the file has in this batch, kept or not. */
  sections: { section: number; isJams: boolean; records: number }[];
  /** The batch of a file that the dataset already holds has only the alerts that have ids. */
  isCopy: boolean;
  summary: BatchSummary;
  /** Names the function that packed it. */
  packer: string;
  /** The batch's own memory, handed back to be used again. */
  buffer: ArrayBuffer;
}

/**
 * @param rejectsWanted How many rejected records to return in full. All are counted.
 * @param joiner Numbers the joiner that the batch is for. A new one knows nothing of earlier batches.
 */
export type PackBatch = (
  batch: Batch,
  rejectsWanted: number,
  joiner?: number,
) => Promise<PackedBatch>;

/** The fields that the pipeline looks at, and where the alert's others are. */
interface LightRecord extends Pick<Alert, 'country' | 'reliability' | 'user' | 'type'> {
  index: number;
}

/** The pipeline for the batches of one import: decode, remove noise, complete values, and pack. */
export function createPackBatch(): PackBatch {
  const decoder = new BatchDecoder();
  const packersFor = (joiner: number) => ({
    joiner,
    packAlerts: createTablePacker(ALERT_FIELDS),
    packJams: createTablePacker(JAM_FIELDS),
  });
  let packers = packersFor(0);
  const packer = Math.random().toString(36);
  let ready: Promise<unknown> = Promise.resolve();

  return async (batch, rejectsWanted, joiner = 0) => {
    // Batches must be packed in the order given, though one may have to wait for its format.
    const decode = ready.then(() => decoder.prepare(batch.format));
    ready = decode;
    const { alerts, jams, ...rest } = (await decode)(batch);
    const { isCopy = false } = batch;
    if (packers.joiner !== joiner) packers = packersFor(joiner);
    const { packAlerts, packJams } = packers;
    const cleaned = keepAlerts(alerts.records, rest.summary.dialect?.required);
    const keptAlerts = isCopy ? asCopy(cleaned) : cleaned;
    const keptJams = keepJams(jams.records);
    const broken = jams.broken.map((each) => ({ ...each, reason: `${each.reason} (a jam)` }));
    return {
      ...rest,
      alerts: {
        table: packAlerts(keptAlerts.records, keptAlerts.rows),
        ...describeKept(alerts, keptAlerts, rejectsWanted),
        typeCompleted: keptAlerts.typeCompleted,
        accidents: new Set(rest.summary.dialect?.dashboardTable && accidentsAmong(keptAlerts)),
      },
      jams: {
        table: packJams(isCopy ? { length: 0 } : keptJams.records, keptJams.rows),
        ...describeKept({ ...jams, broken }, keptJams, rejectsWanted),
      },
      sections: batch.sections.map(({ section, row }, at, all) => ({
        section,
        isJams: batch.isJams,
        records: (all[at + 1]?.row ?? batch.ends.length) - row,
      })),
      isCopy,
      packer,
      buffer: batch.bytes.buffer,
    };
  };
}

interface Kept {
  rows: Uint32Array;
  refused: { index: number; reason: string }[];
}

function describeKept(
  decoded: Omit<Decoded<FieldTable>, 'records'>,
  { rows, refused }: Kept,
  wanted: number,
) {
  return { runs: runsAmong(decoded.runs, rows), rejects: listRejects(decoded, refused, wanted) };
}

function keepAlerts(alerts: Records<AlertFields>, required: readonly RequiredField[] | undefined) {
  const read = lightRecords(alerts);
  const kept = completeValues(cleanNoise(new Collection(read), required));

  const type = alerts.type ?? noValues<string>(alerts.length);
  const { rows, noise, typeCompleted } = traceChanges(read, kept, type);
  const refused = noise.concat(read.slice(rows.length + noise.length)).map((record) => {
    const fields = missingFields(record, required).join(', ');
    return { index: record.index, reason: `No ${fields.replace(/, (?=\w+$)/, ' or ')}` };
  });
  return { records: { ...alerts, type }, rows, refused, typeCompleted };
}

/** A copy shows that its alerts were still there, and counts as no sighting of them. */
function asCopy({ records, rows }: ReturnType<typeof keepAlerts>): ReturnType<typeof keepAlerts> {
  const sightings = noValues<number>(records.length);
  sightings.codes.fill(sightings.values.push(0) - 1);
  return {
    records: { ...records, sightings },
    rows: rows.filter((row) => records.id?.codes[row]),
    refused: [],
    typeCompleted: [],
  };
}

function accidentsAmong({ records: { type }, rows }: ReturnType<typeof keepAlerts>): number[] {
  return Array.from(rows.keys()).filter((at) => type.values[type.codes[rows[at]!]!] === ACCIDENT);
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

function lightRecords(alerts: Records<AlertFields>): LightRecord[] {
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

/** A jam with no length takes that of its line. One with neither is refused. */
function keepJams(jams: Records<JamFields>) {
  const { line, metres = noValues<number>(jams.length) } = jams;
  const rows: number[] = [];
  const refused: Kept['refused'] = [];
  for (let index = 0; index < jams.length; index++) {
    const points = metres.codes[index] === 0 && line?.values[line.codes[index]!];
    if (points) metres.codes[index] = metres.values.push(Math.round(lengthOf(points))) - 1;
    if (metres.codes[index] === 0) refused.push({ index, reason: 'No length or line (a jam)' });
    else rows.push(index);
  }
  return { records: { ...jams, metres }, rows: new Uint32Array(rows), refused };
}

export interface BatchRejects {
  /** The first ones, in the file's order. */
  records: readonly BrokenRecord[];
  countByReason: ReadonlyMap<string, number>;
}

/** A record may have 8 MB, and ten thousand of those would exhaust the memory. */
const LONGEST_TEXT = 10_000;

/** The broken records and those that the pipeline refused. All are counted, and `wanted` are listed. */
function listRejects(
  batch: Omit<Decoded<FieldTable>, 'records'>,
  refused: { index: number; reason: string }[],
  wanted: number,
): BatchRejects {
  const rejects = [
    ...batch.broken,
    ...refused.map(({ index, reason }) => ({ position: batch.positionOf(index), reason, index })),
  ].sort((a, b) => a.position - b.position);

  const countByReason = new Map<string, number>();
  for (const { reason } of rejects) countByReason.set(reason, (countByReason.get(reason) ?? 0) + 1);
  const records = rejects.slice(0, wanted).map(({ position, reason, ...rest }) => {
    const text = 'text' in rest ? rest.text : batch.textOf(rest.index);
    return {
      position,
      reason,
      text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text,
    };
  });
  return { records, countByReason };
}

/** Loads what reading JSON and CSV needs, ahead of any file. */
export async function loadReaders(): Promise<void> {
  const decoder = new BatchDecoder();
  await Promise.all([decoder.prepare('json'), decoder.prepare('csv')]);
}
