import {
  createMatcher,
  type Match,
  type Matcher,
  type Naming,
  type Slot,
} from '../fields/names.ts';
import { hasValues, type RawColumn } from '../raw-columns.ts';

/** A column, and what it holds. */
export interface Source extends Match {
  column: RawColumn;
}

/** Sorts a batch's raw columns by what they hold. */
export class Slots {
  /** In the file's order. An object that is one value, as `location` is, hides its own columns. */
  readonly columns: RawColumn[] = [];
  readonly sources: Source[] = [];
  readonly #bySlot = new Map<string, Source[]>();

  constructor(columns: readonly RawColumn[], naming: Naming, byName?: Matcher) {
    const matchOf = createMatcher(naming, byName);
    const mappedPaths = Object.values(naming.mapping);
    const opened = new Set<RawColumn | undefined>([undefined]);
    for (const column of columns) {
      if (!opened.has(column.parent)) continue;
      const match = matchOf(column.path);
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

  /** Whether the slot's most trusted column has a value in every row. */
  isInAll(slot: Slot, rows: Uint32Array): boolean {
    const column = this.of(slot)[0]?.column;
    return column !== undefined && hasValues(column, rows);
  }
}
