import { JAM_FIELDS, type JamFields } from '../../feeds/fields/jam-fields.ts';
import { LIMITS, overLimit } from '../../feeds/index.ts';
import { firstAtOrAfter } from '../../arrays/typed-arrays.ts';
import { release, type Codes } from '../engine/table/column.ts';
import { TableJoiner } from '../engine/table/table-joiner.ts';
import { createTable, type Table } from '../engine/table/table.ts';
import type { JamTable, Snapshots } from '../engine/table/tables.ts';

/** Rows that came from one file and one snapshot. */
export interface JamSpan {
  start: number;
  end: number;
  /** The time of the snapshot, or `NaN` for none. */
  millis: number;
  /** How many of them repeat a jam of that snapshot. It is set once all have been joined. */
  merged?: number;
}

/** Joins tables of jams. Snapshots may come in any order, so they are sorted out at the end. */
export class JamJoiner {
  readonly #table = new TableJoiner(JAM_FIELDS);

  /** @returns Where its rows start. */
  append(table: Table<JamFields>, packer?: string): number {
    const before = this.#table.length;
    if (before + table.length > LIMITS.jams) throw overLimit('too-many-jams');
    this.#table.append(table, packer);
    return before;
  }

  /** Adds a table that is in the order of its snapshots already. */
  appendSorted(table: JamTable, snapshots: Snapshots | null): JamSpan[] {
    const before = this.append(table);
    return Array.from(table.starts, (end, next) => ({
      start: before + (table.starts[next - 1] ?? 0),
      end: before + end,
      millis: snapshots?.millis[next - 1] ?? NaN,
    }));
  }

  finish(spans: readonly JamSpan[], snapshots: Snapshots | null): JamTable | null {
    const table = this.#table.finish();
    if (table.length === 0) return null;
    const times = snapshots?.millis ?? [];
    const groups = Array.from({ length: times.length + 1 }, (): JamSpan[] => []);
    for (const span of spans)
      groups[Number.isNaN(span.millis) ? 0 : firstAtOrAfter(times, span.millis) + 1]!.push(span);

    const places = new Uint32Array(table.length);
    let length = 0;
    const starts = Uint32Array.from(
      groups,
      (group) => (length = placeRows(group, table, places, length)),
    );
    const isInPlace = places.every((place, row) => place === row);
    const sorted = isInPlace ? table : reordered(table, places, length);
    release(places);
    return { ...sorted, starts };
  }
}

/** Gives the rows of one snapshot their places from `first` on, and a repeat that of its id. */
function placeRows(
  spans: readonly JamSpan[],
  { id }: Table<JamFields>,
  places: Uint32Array,
  first: number,
): number {
  // A hash table of rows plus one, since a Map cannot hold all the jams that have no snapshot.
  const count = spans.reduce((sum, { start, end }) => sum + end - start, 1);
  const slots = new Uint32Array(2 ** Math.ceil(Math.log2(count * 2)));
  const mask = slots.length - 1;
  let next = first;
  for (const span of spans) {
    span.merged = 0;
    for (let row = span.start; row < span.end; row++) {
      const key = id ? id.numbers[row]! : NaN;
      if (Number.isNaN(key)) {
        places[row] = next++;
        continue;
      }
      let slot = (Math.imul(key, 0x9e3779b1) >>> 5) & mask;
      while (slots[slot] !== 0 && id!.numbers[slots[slot]! - 1] !== key) slot = (slot + 1) & mask;
      if (slots[slot] === 0) {
        slots[slot] = row + 1;
        places[row] = next++;
      } else {
        places[row] = places[slots[slot]! - 1]!;
        span.merged++;
      }
    }
  }
  return next;
}

/** Of the rows that share a place, the first that has a field gives it. */
function reordered(table: Table<JamFields>, places: Uint32Array, length: number): Table<JamFields> {
  // Each column goes through one spare array and back, so that the table is never held twice.
  const spare = new Float64Array(length);
  function move<Values extends Codes | Float64Array>(values: Values, missing: number): Values {
    spare.fill(missing);
    for (let row = places.length - 1; row >= 0; row--) {
      if (!Object.is(values[row], missing)) spare[places[row]!] = values[row]!;
    }
    values.set(spare);
    return values.subarray(0, length) as Values;
  }
  return createTable(JAM_FIELDS, length, (name) => {
    const column = table[name];
    if (!column) return null;
    return 'numbers' in column
      ? { numbers: move(column.numbers, NaN) }
      : { ...column, codes: move(column.codes, 0) };
  });
}
