import { ALERT_FIELDS, REQUIRED_FIELDS } from './alert-fields.ts';
import type { FieldTable } from './field.ts';
import { JAM_FIELDS } from './jam-fields.ts';

interface RecordKindInfo {
  /** What several are called, as a heading. */
  label: string;
  /** What one is called. */
  noun: string;
  fields: FieldTable;
  /** What the names of its fields start with in a mapping. */
  prefix: string;
  /** The fields that a mapping form starts with. */
  main: readonly string[];
  /** A table gives such records only if it has a column for one of these. */
  needsOneOf: readonly string[];
  /** The same in words. */
  needs: string;
}

/** The kinds of record that a feed holds. Packing, accounting and the mapping forms follow from this. */
export const RECORD_KINDS = {
  alerts: {
    label: 'Alerts',
    noun: 'alert',
    fields: ALERT_FIELDS,
    prefix: '',
    main: ['type', 'time', 'latitude', 'longitude', 'country', 'reliability', 'user'],
    needsOneOf: [...REQUIRED_FIELDS, 'type', 'time', 'latitude', 'position'],
    needs: 'the type, time, position, country, reliability or user',
  },
  jams: {
    label: 'Jams',
    noun: 'jam',
    fields: JAM_FIELDS,
    prefix: 'jam.',
    main: ['jam.length', 'jam.line', 'jam.delay', 'jam.street'],
    needsOneOf: ['jam.length', 'jam.line'],
    needs: 'the length or the line',
  },
} as const satisfies Record<string, RecordKindInfo>;

export type RecordKind = keyof typeof RECORD_KINDS;
export type FieldsOf<Kind extends RecordKind> = (typeof RECORD_KINDS)[Kind]['fields'];

export const KIND_NAMES = Object.keys(RECORD_KINDS) as RecordKind[];

export const perKind = <Value>(make: (kind: RecordKind) => Value) =>
  Object.fromEntries(KIND_NAMES.map((kind) => [kind, make(kind)])) as Record<RecordKind, Value>;
