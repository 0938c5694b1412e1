import { HIGHEST_WINS } from '../../waze/merge-repeats.ts';
import { TEXT_COLUMNS } from './alert-table.ts';
import { ColumnBuilders } from './column-builders.ts';
import { withRoom } from './growth.ts';
import type { PackedTable } from './packed-table.ts';
import type { PackedTexts } from './text-dictionary.ts';

const FIRST_WINS = TEXT_COLUMNS.filter((name) => name !== 'id');

/** Joins tables end to end, merging repeats by the rules of `mergeRepeats` as they arrive. */
export class TableJoiner {
  length = 0;
  readonly #columns = new ColumnBuilders();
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
    const ids = this.#columns.texts.id;
    const rows = new Uint32Array(length);
    this.#rowOfId = withRoom(this.#rowOfId, this.#ids + (id?.ends.length ?? 0));
    for (let index = 0; index < length; index++) {
      const code = id?.codes[index] ? ids.codeOf(id, id.codes[index]!) : 0;
      if (code > this.#ids) {
        this.#ids = code;
        this.#rowOfId[code] = this.length;
        ids.setCode(this.length++, code);
      }
      rows[index] = code === 0 ? this.length++ : this.#rowOfId[code]!;
    }
    return rows;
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
