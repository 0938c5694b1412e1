import {
  createMatcher,
  endsWithName,
  isTimePart,
  type Match,
  type Matcher,
  type Naming,
  type Slot,
} from '../fields/names.ts';
import { hasAnyValue, hasValues, isValue, type RawColumn } from '../raw-columns.ts';
import type { FieldMapping } from '../settings.ts';

/** A column, and what it holds. */
export interface Source extends Match {
  column: RawColumn;
}

/** Sorts a batch's raw columns by what they hold. */
export class Slots {
  /** In the file's order. An object that is one value, as `location` is, hides its own columns. */
  readonly columns: RawColumn[] = [];
  readonly sources: Source[] = [];
  readonly #taken = new Set<RawColumn>();
  readonly #bySlot = new Map<string, Source[]>();

  constructor(columns: readonly RawColumn[], naming: Naming, byName?: Matcher) {
    const mapping = withFullPaths(naming.mapping, columns);
    const matchOf = createMatcher({ ...naming, mapping }, byName);
    const mappedPaths = Object.values(mapping);
    const opened = new Set<RawColumn | undefined>([undefined]);
    for (const column of columns) {
      if (!opened.has(column.parent)) continue;
      const named = matchOf(column.path);
      // An object under a name such as `day` is no part of a time.
      const match = column.children.length > 0 && isTimePart(named?.slot) ? undefined : named;
      this.columns.push(column);
      if (match) this.sources.push({ ...match, column });
      if (!match || mappedPaths.some((path) => path.startsWith(`${column.path}.`))) {
        opened.add(column);
      }
    }
    for (const source of this.sources.toSorted((a, b) => a.rank - b.rank)) {
      this.#bySlot.set(source.slot, [...this.of(source.slot), source]);
    }
  }

  /** The columns that hold a slot, the most trusted first. */
  of(slot: Slot): readonly Source[] {
    return this.#bySlot.get(slot) ?? [];
  }

  /** The same, for a caller that reads them. */
  take(slot: Slot): readonly Source[] {
    for (const { column } of this.of(slot)) this.#taken.add(column);
    return this.of(slot);
  }

  /** The columns that nobody took, though they have a value in some of these rows. */
  leftOver(rows: Uint32Array): RawColumn[] {
    const parents = new Set(this.columns.map(({ parent }) => parent));
    return this.columns.filter(
      (column) => !this.#taken.has(column) && !parents.has(column) && hasAnyValue(column, rows),
    );
  }

  /** Whether the slot's most trusted column has a value in every row. */
  isInAll(slot: Slot, rows: Uint32Array): boolean {
    const column = this.of(slot)[0]?.column;
    return column !== undefined && hasValues(column, rows);
  }
}

/** A mapping may give a nested column by its last name alone, if no other column has that name. */
function withFullPaths(mapping: FieldMapping, columns: readonly RawColumn[]): FieldMapping {
  const fullPath = (name: string) => {
    if (name === '') return name;
    const [only, ...others] = columns.filter(
      ({ path, codes }) => endsWithName(path, name) && codes.some(isValue),
    );
    return only && others.length === 0 ? only.path : name;
  };
  return Object.fromEntries(
    Object.entries(mapping).map(([field, name]) => [field, fullPath(name)]),
  );
}
