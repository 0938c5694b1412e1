import type { NoticeCode } from '../notices.ts';
import type { Dialect, Feed } from '../settings.ts';
import type { AlertTime } from '../values/alert-time.ts';
import type { Line } from '../values/line.ts';

/** Where a value was found, for the function that cleans it. */
export interface Origin {
  dialect: Dialect;
  /** What the column holds: the field itself, or one of its `otherColumns`. */
  slot: string;
  column: string;
  /** The marks, of `.` and `,`, that the column's other values use before their decimals. */
  decimalMarks?: string;
  /** Says what was changed or left out. It counts once for each record that has the value. */
  notice: (code: NoticeCode, detail?: string) => void;
}

/** Gives `undefined` for a missing value. It runs once for each distinct value of a column. */
export type Clean<Value> = (value: unknown, origin: Origin) => Value | undefined;

/** What a record has after its repeat is merged into it, where both have the field. */
export const MERGE_RULES = {
  first: (held: number) => held,
  lowest: (held: number, repeat: number) => Math.min(held, repeat),
  highest: (held: number, repeat: number) => Math.max(held, repeat),
  sum: (held: number, repeat: number) => held + repeat,
} satisfies Record<string, (held: number, repeat: number) => number>;

export type MergeRule = keyof typeof MERGE_RULES;

interface Common {
  label: string;
  /**
   * What files call it, the most trusted first, with spaces between. Names are written without
   * case, accents, spaces, punctuation or a usual prefix.
   */
  names: string;
  /** The names of other columns that hold a part of it, or that stand in for it. */
  otherColumns?: Record<string, string>;
  /** Its name in the library's records and in a mapping, where that is not its key in the table. */
  property?: string;
  /** It is read only from these kinds of feed, unless the user maps it. */
  feeds?: readonly Feed[];
  /** Its place among the columns that a table on screen starts with. */
  shownAt?: number;
  exportName?: string;
}

export interface TextField extends Common {
  kind: 'text';
  clean: Clean<string>;
  merge: 'first';
}

/** Records that share an id are repeats of each other. */
export interface IdField extends Common {
  kind: 'id';
  clean: Clean<string>;
  merge: 'first';
}

export interface NumberField extends Common {
  kind: 'number';
  clean: Clean<number>;
  merge: MergeRule;
  /** What a missing value counts as. */
  ifMissing?: number;
  /** It can pass a thousand, so `1.350` has to be judged by the rest of its column. */
  isLarge?: true;
}

/** A number that seldom repeats, and so is held for each record and not in a dictionary. */
export interface FloatField extends Common {
  kind: 'float';
  clean: Clean<number>;
  merge: 'first';
}

export interface LineField extends Common {
  kind: 'line';
  clean: Clean<Line>;
  merge: 'first';
}

export interface BooleanField extends Common {
  kind: 'boolean';
  clean: Clean<boolean>;
  merge: 'first';
}

/** Its other columns are a `date`, or the parts from `year` to `second`. */
export interface TimeField extends Common {
  kind: 'time';
  merge: Exclude<MergeRule, 'sum'>;
}

/** Records, tables on screen and exports hold it as its two other columns. */
export interface PositionField extends Common {
  kind: 'position';
  otherColumns: { latitude: string; longitude: string };
  merge: 'first';
}

export type Field =
  | IdField
  | TextField
  | NumberField
  | FloatField
  | LineField
  | BooleanField
  | TimeField
  | PositionField;

/** The fields of one kind of record, in the order in which they are exported. */
export type FieldTable = Record<string, Field>;

/** What one record has for a field of each kind. */
export interface ValueOfKind {
  id: string;
  text: string;
  number: number;
  float: number;
  line: Line;
  boolean: boolean;
  time: AlertTime;
}

export type NamesOfKind<Fields extends FieldTable, Kind extends Field['kind']> = {
  [Name in keyof Fields]: Fields[Name]['kind'] extends Kind ? Name : never;
}[keyof Fields];

export type PropertyOf<Name, Row> = Row extends { property: infer Property extends string }
  ? Property
  : Name;

/** A record as an object, apart from its position. */
export type Properties<Fields extends FieldTable> = {
  readonly [
    Name in keyof Fields as Fields[Name]['kind'] extends keyof ValueOfKind
      ? PropertyOf<Name, Fields[Name]>
      : never
  ]?: ValueOfKind[Fields[Name]['kind'] & keyof ValueOfKind];
};

export type NamedField<Fields extends FieldTable> = Field & {
  name: keyof Fields & string;
  kind: Fields[keyof Fields]['kind'];
  property: string;
};

/** A table's rows, each with its key and the name of its property. */
export function listFields<Fields extends FieldTable>(fields: Fields): NamedField<Fields>[] {
  return Object.entries(fields).map(([name, field]) => ({ property: name, ...field, name }));
}
