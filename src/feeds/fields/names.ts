import {
  mappableFields,
  type Dialect,
  type FieldMapping,
  type MappableField,
} from '../settings.ts';
import { ALERT_FIELD_LIST, ALERT_FIELDS } from './alert-fields.ts';
import type { FieldTable, NamedField } from './field.ts';
import { JAM_FIELD_LIST } from './jam-fields.ts';

/** Columns that are no field of an alert, but show that a record is a whole snapshot. */
const ALERT_MARKS = {
  snapshotMark: 'alerts jams irregularities',
  snapshotTime: 'endtimemillis starttimemillis',
};

const JAM_MARKS = {
  jamMark: 'segments turntype',
  irregularityMark:
    'regularspeed detectiondatemillis detectiondate driverscount alertscount impactedwazers',
  /** When the jam began. It is not kept, but shows how far a snapshot's clock is from UTC. */
  began: 'pubmillis pubdate',
};

/** What a column can hold: a field, a part of one, or a mark. */
export type Slot = string;

export const isTimePart = (slot: Slot = '') =>
  slot !== 'date' && slot in ALERT_FIELDS.time.otherColumns;

/** A file of alerts has at least one of these. */
export const KEY_FIELDS = ['country', 'reliability', 'user', 'type'] as const;

export interface Match {
  slot: Slot;
  /** Where several columns hold a value for one slot, the lowest rank wins. */
  rank: number;
  /** The name in the field table, or `''` for a column that only a mapping names. */
  name: string;
}

export type Matcher = (column: string) => Match | undefined;

/** The `s` of `alerts` is left where it starts a name, as in `alert_street`. */
const ALERT_PREFIX =
  /^(linqmap|georss|waze|alert(s(?!ub|treet))?|event|incident|properties|attributes|avg|average|mean)/;
const JAM_PREFIX = /^(linqmap|georss|waze|jam|properties|attributes)/;
/** These are prefixes only as objects around the fields: `data_type` is no `type`. */
const ENVELOPE = /^(data|fields|_source)\./;

/** As in `Latitude (degrees)`. */
const REMARK = /\s*\([^()]*\)$/;

const simplify = (name: string) =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

const LONGEST_NAME = 100;
const MOST_NAMES_REMEMBERED = 10_000;

function createNameMatcher(
  fields: readonly NamedField<FieldTable>[],
  marks: Record<Slot, string>,
  prefix: RegExp,
): Matcher {
  const namesBySlot = fields.flatMap(({ property, names, otherColumns }) =>
    Object.entries({ [property]: names, ...otherColumns }),
  );
  const matches = new Map(
    [...namesBySlot, ...Object.entries(marks)].flatMap(([slot, names]) =>
      names.split(' ').map((name, rank) => [name, { slot, rank: rank + 1, name }] as const),
    ),
  );

  function lookUp(column: string): Match | undefined {
    let name = simplify(column.replace(ENVELOPE, ''));
    if (matches.has(name)) return matches.get(name);
    // Prefixes come off one at a time, since `alert_id` is a name as it stands.
    while (!matches.has(name) && prefix.test(name)) name = name.replace(prefix, '');
    const match = matches.get(name) ?? matches.get(simplify(column.replace(REMARK, '')));
    return match && { ...match, rank: match.rank + 0.5 };
  }

  // The thousands of files in a folder ask about the same few names.
  const remembered = new Map<string, Match | undefined>();
  return (column) => {
    const name = column.slice(0, LONGEST_NAME);
    if (remembered.size === MOST_NAMES_REMEMBERED) remembered.clear();
    if (!remembered.has(name)) remembered.set(name, lookUp(name));
    return remembered.get(name);
  };
}

/** What a column of alerts holds, by its name alone. */
export const matchName = createNameMatcher(ALERT_FIELD_LIST, ALERT_MARKS, ALERT_PREFIX);
export const matchJamName = createNameMatcher(JAM_FIELD_LIST, JAM_MARKS, JAM_PREFIX);

function slotsIn(object: object, match: Matcher): Set<Slot | undefined> {
  const { properties } = object as { properties?: object };
  return new Set(Object.keys({ ...object, ...properties }).map((key) => match(key)?.slot));
}

export function namesAnIrregularity(object: object): boolean {
  return slotsIn(object, matchJamName).has('irregularityMark');
}

/** Whether an object with these keys is surely an alert, rather than something around alerts. */
export function namesAnAlert(object: object): boolean {
  const slots = slotsIn(object, matchName);
  return (
    slots.has('reliability') ||
    slots.has('subtype') ||
    (slots.has('user') && slots.has('country')) ||
    (slots.has('type') && (slots.has('position') || slots.has('latitude')))
  );
}

/** Whether a mapping's name for a column is the file's. */
export function isSameName(mapped: string, column: string): boolean {
  return mapped === column || (simplify(mapped) !== '' && simplify(mapped) === simplify(column));
}

/** Whether a name is a column's path, or the last part of it. */
export const endsWithName = (path: string, name: string) =>
  isSameName(name, path) || isSameName(name, path.slice(path.lastIndexOf('.') + 1));

/** What decides the meaning of one file's column names, besides the table of names. */
export interface Naming {
  mapping: Partial<Record<Slot, string>>;
  prefix?: string;
}

/** One mapping serves many files. Where a file lacks a mapped column, the usual names apply. */
export function mappingInForce(given: FieldMapping, found: FieldMapping): FieldMapping {
  const applies = (field: MappableField) =>
    given[field] === '' ||
    (given[field] !== undefined && endsWithName(found[field] ?? '', given[field]));
  return Object.fromEntries(
    mappableFields('alerts')
      .filter(applies)
      .map((field) => [field, given[field]]),
  );
}

export function namingOf(dialect: Dialect, given: FieldMapping = {}): Naming {
  const guesses = Object.fromEntries(
    (dialect.guessed ?? []).map((field) => [field, dialect.mapping[field]]),
  );
  // A column that is mapped, and has no stand-in, may still appear after the first records.
  return {
    mapping: { ...mappingInForce(given, { ...given, ...dialect.mapping }), ...guesses },
    prefix: dialect.prefix,
  };
}

/** The fields that jams share with alerts. Tables from one tool have them in the same columns. */
const PLACE_FIELDS = ['country', 'city', 'street', 'roadType'] as const;

/** The part of a mapping that is about jams, and whose columns are among these. */
export function namingOfJams(columns: readonly string[], given: FieldMapping = {}): Naming {
  const pairs = [
    ...PLACE_FIELDS.flatMap((field) => (given[field] ? [[field, given[field]] as const] : [])),
    ...mappableFields('jams').map((field) => [field.slice('jam.'.length), given[field]] as const),
  ];
  const isThere = (name?: string) =>
    name === '' || (name !== undefined && columns.some((path) => endsWithName(path, name)));
  return { mapping: Object.fromEntries(pairs.filter(([, name]) => isThere(name))) };
}

/** What a column holds, by the user's mapping or else by its name, with or without the prefix. */
export function createMatcher({ mapping, prefix = '' }: Naming, byName = matchName): Matcher {
  const mapped = Object.keys(mapping).filter(
    (field) => mapping[field] !== undefined && !field.startsWith('jam.'),
  );
  return (column) => {
    const bare = prefix !== '' && column.startsWith(prefix) ? column.slice(prefix.length) : column;
    const match = byName(bare) ?? byName(column);
    const slot = mapped.find(
      (field) => mapping[field] !== '' && isSameName(mapping[field]!, column),
    );
    if (slot) return { slot, rank: Number(mapping[slot] !== column), name: match?.name ?? '' };
    const isOverruled = (field: Slot) =>
      field === match?.slot ||
      (field === 'id' && match?.slot === 'reference') ||
      (field === 'speed' && match?.slot === 'otherSpeed') ||
      (field === 'time' &&
        mapping.time === '' &&
        (match?.slot === 'date' || isTimePart(match?.slot)));
    return mapped.some(isOverruled) ? undefined : match;
  };
}

/**
 * A prefix of the file's own, as in `wz_country` and `wz_type`. It must reveal more key fields than
 * there are without it, and fit two columns at least, since `road_type` is no `type`.
 */
export function findPrefix(columns: readonly string[]): string | undefined {
  const keyFieldsIn = (slots: Iterable<Slot | undefined>) => {
    const found = new Set(slots);
    return KEY_FIELDS.filter((field) => found.has(field)).length;
  };
  let most = keyFieldsIn(columns.map((column) => matchName(column)?.slot));
  if (most > 2) return undefined;

  const revealed = new Map<string, Set<Slot>>();
  for (const column of columns) {
    for (const { index } of column
      .slice(0, LONGEST_NAME)
      .matchAll(/(?<=[\s_.:/-])|(?<=[a-z])(?=[A-Z])/g)) {
      const slot = matchName(column.slice(index))?.slot;
      const prefix = column.slice(0, index);
      if (slot) revealed.set(prefix, (revealed.get(prefix) ?? new Set<Slot>()).add(slot));
    }
  }
  let best: string[] = [];
  for (const [prefix, slots] of revealed) {
    if (slots.size < 2) continue;
    const count = keyFieldsIn(slots);
    if (count > most) [best, most] = [[prefix], count];
    else if (count === most && best.length > 0) best.push(prefix);
  }
  // Rival prefixes are several alerts in one record, of which one would be read and the rest lost.
  return best.every((prefix) => prefix.startsWith(best[0]!)) ? best[0] : undefined;
}
