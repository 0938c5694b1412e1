import { FIELDS } from '../settings.ts';
import { createMatcher, SLOTS, type Match, type Naming, type Slot } from './field-names.ts';

/** Where each slot's value is in `Picker.values`. */
export const AT = Object.fromEntries(SLOTS.map((slot, index) => [slot, index])) as Record<
  Slot,
  number
>;

const UNUSED = -1;
const DEEPEST_COLUMN = 3;

/** A key of the records, resolved once. */
export class Column {
  readonly key: string;
  /** With the keys that lead to it: `location.x`. */
  readonly path: string;
  readonly match: Match | undefined;
  readonly at: number;
  readonly rank: number;
  /** Whether an object here is looked into, rather than taken as a value. */
  readonly isOpened: boolean;
  children: Map<string, Column> | undefined;
  // Records mostly repeat their keys in order, so these guesses spare nearly every look-up.
  firstChild: Column | undefined;
  nextSibling: Column | undefined;

  constructor(key: string, path: string, match: Match | undefined, isOpened: boolean) {
    this.key = key;
    this.path = path;
    this.match = match;
    this.at = match ? AT[match.slot] : UNUSED;
    this.rank = match?.rank ?? 0;
    this.isOpened = isOpened;
  }
}

/** Picks the values that matter out of one record after another, whatever their names and order. */
export class Picker {
  /** The last record's values, by `AT`. */
  readonly values: unknown[] = SLOTS.map(() => undefined);
  /** The column that each of `values` came from. */
  readonly origins: (Column | undefined)[] = SLOTS.map(() => undefined);
  /** Every column met so far. */
  readonly columns: Column[] = [];
  readonly #root = new Column('', '', undefined, true);
  readonly #match: (column: string) => Match | undefined;
  readonly #mappedPaths: string[];

  constructor(header: readonly string[] | undefined, naming: Naming) {
    this.#match = createMatcher(naming);
    this.#mappedPaths = FIELDS.flatMap((field) => naming.mapping[field] ?? []);
    for (const name of header ?? []) this.#createColumn(name, name);
  }

  pick(record: Record<string, unknown> | string[]): void {
    const { values } = this;
    for (let at = 0; at < values.length; at++) values[at] = undefined;
    if (Array.isArray(record)) this.#pickCells(record);
    else this.#pickObject(record, this.#root, 1);
  }

  /** Backwards, so that of two columns with one name the first wins. */
  #pickCells(cells: string[]): void {
    for (let index = Math.min(cells.length, this.columns.length) - 1; index >= 0; index--) {
      this.#offer(this.columns[index]!, cells[index]);
    }
  }

  #pickObject(record: Record<string, unknown>, parent: Column, depth: number): void {
    let previous: Column | undefined;
    for (const key in record) {
      let column = previous ? previous.nextSibling : parent.firstChild;
      if (column?.key !== key) {
        column = this.#childOf(parent, key);
        if (previous) previous.nextSibling = column;
        else parent.firstChild = column;
      }
      previous = column;
      const value = record[key];
      if (
        typeof value === 'object' &&
        column.isOpened &&
        depth < DEEPEST_COLUMN &&
        isObject(value)
      ) {
        this.#pickObject(value, column, depth + 1);
      }
      this.#offer(column, value);
    }
  }

  #offer(column: Column, value: unknown): void {
    const { at } = column;
    if (at === UNUSED || value === '' || (value === null && at !== AT.snapshotMark)) return;
    if (this.values[at] !== undefined && this.origins[at]!.rank < column.rank) return;
    // GeoJSON's own `type` says nothing of the alert.
    if (at === AT.type && value === 'Feature') return;
    this.values[at] = value;
    this.origins[at] = column;
  }

  #childOf(parent: Column, key: string): Column {
    parent.children ??= new Map();
    let column = parent.children.get(key);
    if (!column) {
      column = this.#createColumn(key, parent === this.#root ? key : `${parent.path}.${key}`);
      parent.children.set(key, column);
    }
    return column;
  }

  #createColumn(key: string, path: string): Column {
    const match = this.#match(path);
    const isOpened = !match || this.#mappedPaths.some((mapped) => mapped.startsWith(`${path}.`));
    const column = new Column(key, path, match, isOpened);
    this.columns.push(column);
    return column;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A snapshot with no list of alerts, which the cutter cannot tell from a record. */
export function isEmptySnapshot(values: readonly unknown[]): boolean {
  return (
    values[AT.snapshotMark] !== undefined &&
    [AT.type, AT.id, AT.user, AT.reliability].every((at) => values[at] === undefined)
  );
}
