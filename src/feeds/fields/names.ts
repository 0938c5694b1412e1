import {
  MAPPABLE_FIELDS,
  type Dialect,
  type FieldMapping,
  type MappableField,
} from '../settings.ts';
import { ALERT_FIELD_LIST } from './alert-fields.ts';

/** Columns that are no field, but show what a record is. */
const MARKS = {
  /** Only jams and irregularities have these. */
  jamMark: 'segments line speedkmh turntype blockingalertuuid regularspeed jamlevel',
  /** Only snapshots have these. */
  snapshotMark: 'alerts jams irregularities starttimemillis',
};

/** What a column can hold: a field, a part of one, or a mark. */
export type Slot = MappableField | 'date' | 'reference' | keyof typeof MARKS;

const NAMES = [
  ...ALERT_FIELD_LIST.flatMap(({ property, names, otherColumns = {} }) =>
    Object.entries({ [property]: names, ...otherColumns }),
  ),
  ...Object.entries(MARKS),
] as [Slot, string][];

/** A file of alerts has at least one of these. */
export const KEY_FIELDS = ['country', 'reliability', 'user', 'type'] as const;

export interface Match {
  slot: Slot;
  /** Where several columns hold a value for one slot, the lowest rank wins. */
  rank: number;
  /** The name in the field table, or `''` for a column that only a mapping names. */
  name: string;
}

const MATCHES = new Map(
  NAMES.flatMap(([slot, names]) =>
    names.split(' ').map((name, rank) => [name, { slot, rank: rank + 1, name }] as const),
  ),
);

/** The `s` of `alerts` is left where it starts a name, as in `alert_street`. */
const USUAL_PREFIX =
  /^(linqmap|georss|waze|alert(s(?!ub|treet))?|event|incident|properties|attributes)/;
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

/** The thousands of files in a folder ask about the same few names. */
const remembered = new Map<string, Match | undefined>();

/** What a column holds, by its name alone. */
export function matchName(column: string): Match | undefined {
  const name = column.slice(0, LONGEST_NAME);
  if (remembered.size === MOST_NAMES_REMEMBERED) remembered.clear();
  if (!remembered.has(name)) remembered.set(name, lookUp(name));
  return remembered.get(name);
}

function lookUp(column: string): Match | undefined {
  let name = simplify(column.replace(ENVELOPE, ''));
  if (MATCHES.has(name)) return MATCHES.get(name);
  // Prefixes come off one at a time, since `alert_id` is a name as it stands.
  while (!MATCHES.has(name) && USUAL_PREFIX.test(name)) name = name.replace(USUAL_PREFIX, '');
  const match = MATCHES.get(name) ?? MATCHES.get(simplify(column.replace(REMARK, '')));
  return match && { ...match, rank: match.rank + 0.5 };
}

/** Whether an object with these keys is surely an alert, rather than something around alerts. */
export function namesAnAlert(object: object): boolean {
  const { properties } = object as { properties?: object };
  const slots = new Set(
    Object.keys({ ...object, ...properties }).map((key) => matchName(key)?.slot),
  );
  return (
    slots.has('reliability') ||
    slots.has('subtype') ||
    (slots.has('user') && slots.has('country')) ||
    (slots.has('type') && (slots.has('position') || slots.has('latitude')))
  );
}

/** Whether a mapping's name for a column is the file's. */
function isSameName(mapped: string, column: string): boolean {
  return mapped === column || (simplify(mapped) !== '' && simplify(mapped) === simplify(column));
}

/** What decides the meaning of one file's column names, besides the table of names. */
export interface Naming {
  mapping: FieldMapping;
  prefix?: string;
}

/** One mapping serves many files. Where a file lacks a mapped column, the usual names apply. */
export function mappingInForce(given: FieldMapping, found: FieldMapping): FieldMapping {
  const applies = (field: MappableField) =>
    given[field] === '' ||
    (given[field] !== undefined && isSameName(given[field], found[field] ?? ''));
  return Object.fromEntries(MAPPABLE_FIELDS.filter(applies).map((field) => [field, given[field]]));
}

export function namingOf(dialect: Dialect, given: FieldMapping = {}): Naming {
  // A column that is mapped, and has no stand-in, may still appear after the first records.
  return {
    mapping: mappingInForce(given, { ...given, ...dialect.mapping }),
    prefix: dialect.prefix,
  };
}

/** What a column holds, by the user's mapping or else by its name, with or without the prefix. */
export function createMatcher({
  mapping,
  prefix = '',
}: Naming): (column: string) => Match | undefined {
  const mapped = MAPPABLE_FIELDS.filter((field) => mapping[field] !== undefined);
  return (column) => {
    const bare = prefix !== '' && column.startsWith(prefix) ? column.slice(prefix.length) : column;
    const match = matchName(bare) ?? matchName(column);
    const slot = mapped.find(
      (field) => mapping[field] !== '' && isSameName(mapping[field]!, column),
    );
    if (slot) return { slot, rank: Number(mapping[slot] !== column), name: match?.name ?? '' };
    const isOverruled = (field: Slot) =>
      field === match?.slot ||
      (field === 'id' && match?.slot === 'reference') ||
      (field === 'time' && mapping.time === '' && match?.slot === 'date');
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
