import { HIGHEST_WINS } from '../../waze/merge-repeats.ts';
import { NUMBER_COLUMNS, TEXT_COLUMNS } from './alert-table.ts';
import { withRoom } from './growth.ts';
import { NumberColumnJoiner } from './number-column-joiner.ts';
import { perColumn, type PackedTable, type PackedTextColumn } from './packed-table.ts';
import { PositionColumnJoiner } from './position-column-joiner.ts';
import { TextColumnJoiner } from './text-column-joiner.ts';
import type { PackedTexts } from './text-dictionary.ts';
import { TimeColumnJoiner } from './time-column-joiner.ts';

const FIRST_WINS = TEXT_COLUMNS.filter((name) => name !== 'id');

/** Joins tables end to end, merging repeats by the rules of `mergeRepeats` as they arrive. */
export class TableJoiner {
  length = 0;
  readonly #texts = perColumn(TEXT_COLUMNS, () => new TextColumnJoiner());
  readonly #numbers = perColumn(NUMBER_COLUMNS, () => new NumberColumnJoiner());
  readonly #time = new TimeColumnJoiner();
  readonly #position = new PositionColumnJoiner();
  /** By the code of an id. Codes are handed out in order, so one above `#ids` is new. */
  #rowOfId = new Uint32Array(0);
  #ids = 0;

  /** @param reporters Names that keep their numbers, whether or not they appear again. */
  constructor(reporters?: PackedTexts | null) {
    if (reporters) this.#texts.reporter.reserveCodes(reporters);
  }

  /** @returns The row that each of the table's rows went to: a new one, or that of its id. */
  append(table: PackedTable): Uint32Array {
    const rows = new Uint32Array(table.length);
    if (table.id) this.#placeById(table.id, rows);
    else this.#placeAtEnd(rows);

    const places = { rows, length: this.length };
    for (const name of FIRST_WINS)
      if (table[name]) this.#texts[name].keepFirst(table[name], places);
    for (const name of HIGHEST_WINS) {
      if (table[name]) this.#numbers[name].keepHighest(table[name], places);
    }
    if (table.time) this.#time.keepEarliest(table.time, places);
    if (table.position) this.#position.keepFirst(table.position, places);
    if (table.id ?? table.sightings) this.#numbers.sightings.add(sightingsOf(table), places);
    return rows;
  }

  finish(): PackedTable {
    const { length } = this;
    return {
      length,
      ...perColumn(TEXT_COLUMNS, (name) => this.#texts[name].finish(length)),
      ...perColumn(NUMBER_COLUMNS, (name) => this.#numbers[name].finish(length)),
      time: this.#time.finish(length),
      position: this.#position.finish(length),
    };
  }

  #placeAtEnd(rows: Uint32Array): void {
    for (let index = 0; index < rows.length; index++) rows[index] = this.length++;
  }

  #placeById(column: PackedTextColumn, rows: Uint32Array): void {
    const mostIds = this.#ids + rows.length;
    const rowOfId = (this.#rowOfId = withRoom(this.#rowOfId, mostIds + 1));
    const idOfRow = this.#texts.id.rows.reserve(this.length + rows.length, mostIds);
    const translate = this.#texts.id.texts.translator(column);
    const { codes } = column;
    for (let index = 0; index < rows.length; index++) {
      const id = codes[index] === 0 ? 0 : translate(codes[index]!);
      if (id > this.#ids) {
        this.#ids = idOfRow[this.length] = id;
        rowOfId[id] = this.length++;
      }
      rows[index] = id === 0 ? this.length++ : rowOfId[id]!;
    }
  }
}

/** How often each row was seen, and 0 for one with no id, whose sightings nobody counted. */
function sightingsOf({ length, id, sightings }: PackedTable): Float64Array {
  const amounts = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    const code = sightings?.codes[row];
    if (code) amounts[row] = sightings.values[code]!;
    else if (id?.codes[row]) amounts[row] = 1;
  }
  return amounts;
}
