import { ALERT_FIELD_LIST, type AlertFields } from '../fields/alert-fields.ts';
import { JAM_FIELD_LIST, type JamFields } from '../fields/jam-fields.ts';
import { endsWithName, matchName, namingOf } from '../fields/names.ts';
import { NoticeCounter, type NoticeCode } from '../notices.ts';
import { isValue, valueAt, type RawColumn } from '../raw-columns.ts';
import {
  mappableFields,
  type Dialect,
  type FieldMapping,
  type MappableField,
} from '../settings.ts';
import type { Batch } from '../types.ts';
import { cleanTime } from '../values/time.ts';
import { typeNamed } from '../values/waze-words.ts';
import { codeListOfJams } from './code-list.ts';
import { listedColumns, previewOf } from './preview.ts';
import { readFields, type Records } from './read-fields.ts';
import { findRuns } from './runs.ts';
import { Slots } from './slots.ts';
import { jamDialectOf, slotsOfJams, type SortedBatch } from './sort-records.ts';
import { noValues, ValueReader, type Coded } from './value-reader.ts';

export function readAlerts(
  batch: Batch,
  raw: SortedBatch,
  dialect: Dialect,
  notices: NoticeCounter,
) {
  const { mapping, dateOrder } = batch.settings;
  const naming = namingOf(dialect, mapping);
  const fields = ALERT_FIELD_LIST.filter(
    ({ feeds, property }) =>
      !feeds || feeds.includes(dialect.feed) || naming.mapping[property as MappableField],
  );
  const reader = new ValueReader({ dateOrder, ...dialect }, notices);
  const slots = new Slots(raw.columns, naming);
  let records = readFields<AlertFields>(fields, reader, slots, raw.rows);
  const defaultType =
    dialect.dashboardTable === 'accidents' ? 'accident' : batch.settings.defaultType;
  if (defaultType) records = withDefaultType(records, defaultType);
  // An export's local time only repeats its time.
  const unused = slots
    .leftOver(raw.rows)
    .filter(({ key }) => !(dialect.feed === 'export' && key === 'local_time'));
  noteUnused('unused-columns', unused, batch, notices);
  return { records, runs: findRuns(batch, raw.columns, raw.rows, reader, records.time) };
}

function withDefaultType(records: Records<AlertFields>, word: string): Records<AlertFields> {
  const { type, subtype } = typeNamed(word);
  const types = records.type?.codes;
  const fill = (held: Coded<string> | undefined, value: string) => {
    const column = held ?? noValues<string>(records.length);
    const code = column.values.push(value) - 1;
    return { ...column, codes: column.codes.map((own, at) => own || (types?.[at] ? 0 : code)) };
  };
  return {
    ...records,
    type: fill(records.type, type),
    ...(subtype && { subtype: fill(records.subtype, subtype) }),
  };
}

export function readJams(
  batch: Batch,
  { columns, jams: rows }: SortedBatch,
  notices: NoticeCounter,
) {
  const { dateOrder, mapping = {}, snapshotColumn } = batch.settings;
  const slots = slotsOfJams(batch, columns);
  const dialect = {
    ...jamDialectOf(batch),
    countryCodes: batch.settings.countryCodes ?? codeListOfJams(slots, rows),
    dateOrder,
    mapping: jamMappingOf(slots),
    columns: listedColumns(slots).map(({ path }) => path),
  };
  const reader = new ValueReader(dialect, notices);
  const records = readFields<JamFields>(JAM_FIELD_LIST, reader, slots, rows);
  const began = new ValueReader(dialect, new NoticeCounter()).read(
    slots.of('began'),
    rows,
    cleanTime,
  );
  const runs = findRuns(batch, columns, rows, reader, began);
  // Some jams bring along the alert that causes them.
  for (const { codes } of columns.filter(({ key }) => key === 'causeAlert')) {
    notices.add('copies-skipped', rows.filter((row) => isValue(codes[row]!)).length);
  }
  const unused = slots.leftOver(rows);
  noteUnused('unused-jam-columns', unused, batch, notices);
  const collected = !batch.isJams && !snapshotColumn && findCollectionTime(unused, rows[0]!);
  if (collected) notices.add('collection-time', 1, collected.path.slice(0, 100));
  // A table's columns are known, while a later batch of JSON may lack a key by chance.
  if (rows.length > 0 && (batch.header ?? batch.position === 1)) {
    for (const name of mappableFields('jams').map((field) => mapping[field])) {
      if (name && !columns.some(({ path }) => endsWithName(path, name)))
        notices.add('mapping-unused', 1, name);
    }
  }
  const lacksLength = rows.length > 0 && !records.metres && !records.line;
  if (lacksLength) notices.add('missing-jam-length', 1);
  return { records, runs, dialect, preview: lacksLength ? previewOf(slots, rows) : undefined };
}

/** The outermost columns that hold no field of an alert or of a jam. */
export function unusedColumns(batch: Batch, { columns }: SortedBatch, dialect?: Dialect): string[] {
  const { mapping = {}, snapshotColumn = '' } = batch.settings;
  const ofAlerts = new Slots(columns, dialect ? namingOf(dialect, mapping) : { mapping });
  const sources = [...ofAlerts.sources, ...slotsOfJams(batch, columns).sources];
  const used = new Set(sources.map(({ column }) => column));
  return columns
    .filter((column) => !column.parent && column.children.length === 0 && !used.has(column))
    .map(({ path }) => path)
    .filter((path) => !endsWithName(path, snapshotColumn));
}

function jamMappingOf(slots: Slots): FieldMapping {
  return Object.fromEntries(
    JAM_FIELD_LIST.flatMap(({ property, otherColumns = {} }) => {
      const [source] = [property, ...Object.keys(otherColumns)].flatMap((slot) => slots.of(slot));
      return source ? [[`jam.${property}`, source.column.path]] : [];
    }),
  );
}

const COLLECTED = /collect|snapshot|fetch|poll|scrap|captur|ingest|insert|download/i;
const DATE_AND_CLOCK = /(\d{4}|\d[/.-]\d\d?[/.-]\d\d).*\d:\d\d|^1\d{9}(\d{3})?$/;

/** A column that may say when each jam was read from the feed, and not when it began. */
function findCollectionTime(unused: RawColumn[], row: number): RawColumn | undefined {
  const times = unused.filter(
    (column) =>
      !/pub|start|id$/i.test(column.key) && DATE_AND_CLOCK.test(String(valueAt(column, row))),
  );
  return (
    times.find(({ key }) => COLLECTED.test(key) || matchName(key)?.slot === 'time') ?? times[0]
  );
}

function noteUnused(code: NoticeCode, columns: RawColumn[], batch: Batch, notices: NoticeCounter) {
  const { snapshotColumn = '' } = batch.settings;
  // The alert that causes a jam is named once, and not by each of its fields.
  const paths = columns.map(({ path }) => path.replace(/^causeAlert\..*/, 'causeAlert'));
  for (const path of paths) {
    if (path !== '' && !endsWithName(path, snapshotColumn))
      notices.add(code, 1, path.slice(0, 100));
  }
}
