import { HIGHEST_WINS } from '../../waze/merge-repeats.ts';
import { TEXT_COLUMNS } from './alert-table.ts';
import { ColumnBuilders } from './column-builders.ts';
import { withRoom } from './growth.ts';
import type { PackedTable } from './packed-table.ts';
import { TextColumnJoiner } from './text-column-joiner.ts';
import type { PackedTexts } from './text-dictionary.ts';

const FIRST_WINS = TEXT_COLUMNS.filter((name) => name !== 'id');

/** Joins tables end to end, merging repeats by the rules of `mergeRepeats` as they arrive. */
export class TableJoiner {
  length = 0;
  readonly #columns = new ColumnBuilders(() => new TextColumnJoiner());
  /** By the code of an id. Codes are handed out in order, so one above `#ids` is new. */
  #rowOfId = new Uint32Array(0);
  #ids = 0;

  /** @param reporters Names that keep their numbers, whether or not they appear again. */
  constructor(reporters?: PackedTexts | null) {
    if (reporters) this.#columns.texts.reporter.reserveCodes(reporters);
  }

  /** @returns The row that each of the table's rows went to: a new one, or that of its id. */
  append(table: PackedTable): Uint32Array {
    const { texts, numbers, time, position } = this.#columns;
    const rows = this.#place(table);
    for (const name of FIRST_WINS) if (table[name]) texts[name].keepFirst(table[name], rows);
    for (const name of HIGHEST_WINS) if (table[name]) numbers[name].keepHighest(table[name], rows);
    if (table.time) time.keepEarliest(table.time, rows);
    if (table.position) position.keepFirst(table.position, rows);
    if (table.id ?? table.sightings) this.#addSightings(table, rows);
    return rows;
  }

  finish(): PackedTable {
    return this.#columns.finish(this.length);
  }

  #place({ length, id }: PackedTable): Uint32Array {
    const rows = new Uint32Array(length);
    const translate = id && this.#columns.texts.id.texts.translator(id);
    for (let index = 0; index < length; index++) {
      const code = id?.codes[index];
      rows[index] = code && translate ? this.#rowOf(translate(code)) : this.length++;
    }
    return rows;
  }

  #rowOf(id: number): number {
    if (id > this.#ids) {
      this.#ids = id;
      this.#rowOfId = withRoom(this.#rowOfId, id + 1);
      this.#rowOfId[id] = this.length;
      this.#columns.texts.id.rows.set(this.length++, id);
    }
    return this.#rowOfId[id]!;
  }

  #addSightings({ id, sightings }: PackedTable, rows: Uint32Array): void {
    const totals = this.#columns.numbers.sightings;
    for (let index = 0; index < rows.length; index++) {
      const code = sightings?.codes[index];
      if (!code && !id?.codes[index]) continue;
      const row = rows[index]!;
      totals.set(row, (totals.get(row) || 0) + (code ? sightings.values[code]! : 1));
    }
  }
}
