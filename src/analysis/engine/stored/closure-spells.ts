// A closed road is in every snapshot for weeks, so each spell of it is stored once.
import { gatherCodes, gatherNumbers, type Codes } from '../table/column.ts';
import { ROW_FIELDS, type JamRows } from '../table/jam-rows.ts';
import { createTable } from '../table/table.ts';

/**
 * The first and the last group of rows that has each spell. Group 0 is what is in no snapshot, and
 * group `n` is the nth snapshot.
 */
export interface Spells {
  first: Uint32Array;
  last: Uint32Array;
}

export type SomeColumns = Omit<JamRows, 'starts' | 'way'> & { way?: Codes };

/** The same columns for other rows. Their dictionaries are shared. */
export function repeatRows(jams: SomeColumns, rows: Uint32Array): SomeColumns {
  const table = createTable(ROW_FIELDS, rows.length, (name) => {
    const column = jams[name];
    if (!column) return null;
    return 'numbers' in column
      ? { numbers: gatherNumbers(column.numbers, rows) }
      : { ...column, codes: gatherCodes(column.codes, rows) };
  });
  return { ...table, way: jams.way && gatherCodes(jams.way, rows) };
}

/** Rows that are alike in every field, in one snapshot after another, become one. */
export function findSpells(closures: JamRows): { rows: Uint32Array; spells: Spells } {
  const { starts, way, id, line, metres, speed, delay, level, blocked } = closures;
  const columns = [
    way,
    id?.numbers,
    ...[line, metres, speed, delay, level, blocked].map((column) => column?.codes),
  ].filter((each) => each !== undefined);
  const areAlike = (a: number, b: number) =>
    columns.every((values) => Object.is(values[a], values[b]));
  const [rows, first, last]: [number[], number[], number[]] = [[], [], []];
  /** The spells of the snapshot before, by their way and line. */
  let open = new Map<number, number[]>();

  starts.forEach((end, group) => {
    const next = new Map<number, number[]>();
    for (let row = starts[group - 1] ?? 0; row < end; row++) {
      const key = way[row]! * 2 ** 26 + (line?.codes[row] ?? 0);
      const spell =
        open.get(key)?.find((each) => last[each]! < group && areAlike(rows[each]!, row)) ??
        rows.push(row) - 1;
      first[spell] ??= group;
      last[spell] = group;
      if (!next.get(key)?.push(spell)) next.set(key, [spell]);
    }
    open = group > 0 ? next : new Map<number, number[]>();
  });
  return {
    rows: Uint32Array.from(rows),
    spells: { first: Uint32Array.from(first), last: Uint32Array.from(last) },
  };
}

/** For each closure of each snapshot, its spell. */
export function rowsOfSpells({ first, last }: Spells, starts: Uint32Array): Uint32Array {
  const rows = new Uint32Array(starts.at(-1)!);
  const next = starts.map((_, group) => starts[group - 1] ?? 0);
  first.forEach((from, spell) => {
    for (let group = from; group <= last[spell]!; group++) rows[next[group]!++] = spell;
  });
  return rows;
}
