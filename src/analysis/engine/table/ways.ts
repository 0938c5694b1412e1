import { JAM_FIELDS } from '../../../feeds/fields/jam-fields.ts';
import { allocateCodes, gatherCodes, type Codes } from './column.ts';
import { createTable, perField, takeRows, type Table } from './table.ts';

const { country, city, street, roadType, endNode } = JAM_FIELDS;

/** What says where a jam is. A city has a few thousand combinations of these, and millions of jams. */
export const WAY_FIELDS = { country, city, street, roadType, endNode };

export type WayTable = Table<typeof WAY_FIELDS>;

/** The distinct ways of some jams, and each jam's place among them. */
export function findWays(jams: WayTable): { ways: WayTable; way: Codes } {
  const columns = Object.values(perField(WAY_FIELDS, (name) => jams[name]?.codes)).filter(
    (codes) => codes !== undefined,
  );
  const firstRows: number[] = [];
  const way = new Uint32Array(jams.length);
  let slots = new Uint32Array(1024);

  const slotOf = (row: number) => {
    let hash = 0;
    for (const codes of columns) hash = Math.imul(hash ^ codes[row]!, 0x9e3779b1) + (hash >>> 15);
    for (let slot = hash >>> 7; ; slot++) {
      const known = slots[(slot &= slots.length - 1)]!;
      if (known === 0) return slot;
      const other = firstRows[known - 1]!;
      let isSame = true;
      for (const codes of columns) isSame &&= codes[row] === codes[other];
      if (isSame) return slot;
    }
  };
  for (let row = 0; row < jams.length; row++) {
    way[row] = (slots[slotOf(row)] ||= firstRows.push(row)) - 1;
    if (firstRows.length * 2 < slots.length) continue;
    slots = new Uint32Array(slots.length * 4);
    firstRows.forEach((first, index) => (slots[slotOf(first)] = index + 1));
  }
  const narrow = allocateCodes(way.length, firstRows.length);
  narrow.set(way);
  return { ways: takeRows(WAY_FIELDS, jams, Uint32Array.from(firstRows)), way: narrow };
}

/** The inverse of `findWays`. */
export function spellOutWays(ways: WayTable, way: Codes): WayTable {
  const rows = new Uint32Array(way);
  return createTable(WAY_FIELDS, rows.length, (name) => {
    const column = ways[name];
    return column && { ...column, codes: gatherCodes(column.codes, rows) };
  });
}
