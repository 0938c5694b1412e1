import { once } from '../remember.ts';
import { allocateCodes, gatherNumbers, type Codes } from '../table/column.ts';
import {
  JAM_KINDS,
  ROW_FIELDS,
  sortJams,
  type JamKind,
  type JamRows,
  type RowColumn,
} from '../table/jam-rows.ts';
import type { FloatColumn, NumberColumn } from '../table/number-column.ts';
import type { JamTable } from '../table/tables.ts';
import { spellOutWays, WAY_FIELDS, type WayTable } from '../table/ways.ts';
import {
  findSpells,
  repeatRows,
  rowsOfSpells,
  type SomeColumns,
  type Spells,
} from './closure-spells.ts';
import {
  digestJams,
  PLACE_FIELDS,
  type CellLists,
  type JamDigest,
  type QueueSums,
} from './jam-digest.ts';
import { packLines, unpackLines, type PackedLines } from './line-packing.ts';
import { openPart, writePart, type Section, type Sections } from './part.ts';
import { columnIn, readColumns, sectionsOf, sectionsOfTable, tableIn } from './sections.ts';

interface JamsMeta {
  rows: number;
  ways: number;
  places: number;
}

export type JamOutline = Omit<JamDigest, 'cells'> & { starts: Record<JamKind, Uint32Array> };

/** A segment's jams. Nothing is read until it is asked for. */
export interface StoredJams {
  outline: () => Promise<JamOutline>;
  cells: () => Promise<CellLists>;
  ways: () => Promise<WayTable>;
  /** The columns that are named, and perhaps others. */
  columns: (kind: JamKind, names: readonly JamColumn[]) => Promise<Partial<JamRows>>;
}

export type JamColumn = RowColumn | 'way';

const WAY_COLUMNS = Object.keys(WAY_FIELDS);
const PLACE_COLUMNS = Object.keys(PLACE_FIELDS);
const JAM_COLUMNS = ['way', ...Object.keys(ROW_FIELDS)] as JamColumn[];

/** A jam keeps its id from one snapshot to the next, so ids go into a dictionary like other numbers. */
function packIds({ numbers }: FloatColumn): NumberColumn {
  const codeOfId = new Map<number, number>([[NaN, 0]]);
  const codes = new Uint32Array(numbers.length);
  for (let row = 0; row < codes.length; row++)
    codes[row] = codeOfId.get(numbers[row]!) ?? codeOfId.set(numbers[row]!, codeOfId.size).size - 1;
  const narrow = allocateCodes(codes.length, codeOfId.size - 1);
  narrow.set(codes);
  return { codes: narrow, values: Float64Array.from(codeOfId.keys()) };
}

function sectionsOfRows(kind: JamKind, rows: SomeColumns): [string, Section][] {
  const packed = {
    ...rows,
    way: { codes: rows.way },
    line: rows.line && packLines(rows.line),
    id: rows.id && packIds(rows.id),
  };
  return sectionsOfTable(`${kind}.`, packed, JAM_COLUMNS);
}

function rowsIn(sections: Sections, kind: JamKind): SomeColumns {
  const way = columnIn<{ codes: Codes }>(sections, `${kind}.way`)?.codes;
  const lines = columnIn<PackedLines>(sections, `${kind}.line`);
  const ids = columnIn<NumberColumn>(sections, `${kind}.id`);
  return {
    ...tableIn(sections, ROW_FIELDS, 0, `${kind}.`),
    way,
    line: lines && unpackLines(lines),
    id: ids && { numbers: gatherNumbers(ids.values, new Uint32Array(ids.codes)) },
  };
}

export function writeJams(table: JamTable, times: Float64Array): Blob {
  const jams = sortJams(table);
  const { ways, queues, closures } = jams;
  const { places, placeOfWay, sums, cells } = digestJams(jams, times);
  const { rows, spells } = findSpells(closures);
  const meta: JamsMeta = { rows: table.length, ways: ways.length, places: places.length };
  return writePart('jams', meta, [
    ...sectionsOf('starts', { queues: queues.starts, closures: closures.starts }),
    ...sectionsOfTable('places.', places, PLACE_COLUMNS),
    ...sectionsOf('placeOfWay', { codes: placeOfWay }),
    ...sectionsOf('sums', sums),
    ...sectionsOf('cells', cells),
    ...sectionsOfTable('ways.', ways, WAY_COLUMNS),
    ...sectionsOfRows('queues', queues),
    ...sectionsOf('spells', spells),
    ...sectionsOfRows('closures', repeatRows(closures, rows)),
  ]);
}

export const openJamsPart = (blob: Blob) => openPart<JamsMeta>(blob, 'jams');

export async function openJams(blob: Blob): Promise<StoredJams> {
  const part = await openJamsPart(blob);
  const read = (names: string[], prefix = '', prefixed: readonly string[] = []) =>
    readColumns(part, [...names, ...prefixed.map((name) => prefix + name)]);
  const outline = once(async (): Promise<JamOutline> => {
    const sections = await read(['starts', 'placeOfWay', 'sums'], 'places.', PLACE_COLUMNS);
    return {
      starts: columnIn<JamOutline['starts']>(sections, 'starts')!,
      places: tableIn(sections, PLACE_FIELDS, part.meta.places, 'places.'),
      placeOfWay: columnIn<{ codes: Codes }>(sections, 'placeOfWay')!.codes,
      sums: columnIn<QueueSums>(sections, 'sums')!,
    };
  });
  return {
    outline,
    cells: async () => columnIn<CellLists>(await read(['cells']), 'cells')!,
    ways: once(async () =>
      tableIn(await read([], 'ways.', WAY_COLUMNS), WAY_FIELDS, part.meta.ways, 'ways.'),
    ),
    async columns(kind, names) {
      const sections = await read(kind === 'closures' ? ['spells'] : [], `${kind}.`, names);
      const spells = columnIn<Spells>(sections, 'spells');
      const rows = rowsIn(sections, kind);
      return spells ? repeatRows(rows, rowsOfSpells(spells, (await outline()).starts[kind])) : rows;
    },
  };
}

/** The jams of a whole table, which has no such part, behind the same interface. */
export function jamsInMemory(table: JamTable, times: Float64Array): StoredJams {
  const jams = sortJams(table);
  const { cells, ...digest } = digestJams(jams, times);
  const starts = { queues: jams.queues.starts, closures: jams.closures.starts };
  return {
    outline: () => Promise.resolve({ ...digest, starts }),
    cells: () => Promise.resolve(cells),
    ways: () => Promise.resolve(jams.ways),
    columns: (kind) => Promise.resolve(jams[kind]),
  };
}

/** A segment's queues and its closures as tables with every field. */
export async function readJamTables(jams: StoredJams): Promise<JamTable[]> {
  const [ways, { starts }] = await Promise.all([jams.ways(), jams.outline()]);
  return Promise.all(
    JAM_KINDS.map(async (kind) => {
      const { way, ...rows } = (await jams.columns(kind, JAM_COLUMNS)) as JamRows;
      return { ...rows, ...spellOutWays(ways, way), starts: starts[kind] };
    }),
  );
}
