import type { Texts } from '../../../feeds/bytes/bytes.ts';
import type { Field, FieldTable } from '../../../feeds/fields/field.ts';
import { withRoom } from '../../../arrays/typed-arrays.ts';
import type { ColumnJoiner, Placement } from './column.ts';
import type { NumberColumn } from './number-column.ts';
import { createTable, kindOf, perField, type Table } from './table.ts';
import type { TextColumn, TextJoiner } from './text-column.ts';

/** Joins tables end to end, and merges repeats as they arrive, each field by its own rule. */
export class TableJoiner<Fields extends FieldTable> {
  length = 0;
  readonly #fields: Fields;
  readonly #joiners: Record<keyof Fields, ColumnJoiner<object>>;
  readonly #idField: keyof Fields | undefined;
  /** By the code of an id: its row plus one, or 0 while no row has it. */
  #placeOfId = new Uint32Array(0);

  constructor(fields: Fields) {
    this.#fields = fields;
    this.#joiners = perField(fields, (_, field) => kindOf(field).createJoiner(field));
    this.#idField = Object.keys(fields).find((name) => fields[name]!.kind === 'id');
  }

  /** Gives the texts of a column their codes, whether or not any row comes to have them. */
  reserveCodes(name: keyof Fields, texts: Texts): void {
    (this.#joiners[name] as TextJoiner).texts.add(texts);
  }

  /**
   * @param packer Names the packer that made the table, if it made others before.
   * @param places Where its rows go, for records without ids whose repeats the caller knows.
   * @returns The row that each of the table's rows went to: a new one, or the one it repeats.
   */
  append(table: Table<Fields>, packer = '', places?: Uint32Array): Uint32Array {
    const ids = this.#idField === undefined ? null : (table[this.#idField] as TextColumn | null);
    const rows = places ?? (ids ? this.#placeById(ids) : this.#placeAtEnd(table.length));
    for (const row of places ?? []) this.length = Math.max(this.length, row + 1);
    const placement: Placement = { rows, length: this.length, packer };
    for (const [name, field] of Object.entries(this.#fields) as [keyof Fields, Field][]) {
      const column: object | null = table[name];
      if (column && name !== this.#idField) this.#joiners[name].append(column, placement);
      if (ids && 'ifMissing' in field && field.ifMissing !== undefined) {
        const rest = missingAs(field.ifMissing, column as NumberColumn | null, ids);
        this.#joiners[name].append(rest, { ...placement, packer: '' });
      }
    }
    return rows;
  }

  finish(): Table<Fields> {
    const { length } = this;
    return createTable(this.#fields, length, (name) => this.#joiners[name].finish(length));
  }

  #placeAtEnd(count: number): Uint32Array {
    const rows = new Uint32Array(count);
    const first = this.length;
    for (let index = 0; index < count; index++) rows[index] = first + index;
    this.length += count;
    return rows;
  }

  #placeById(column: TextColumn): Uint32Array {
    const { codes } = column;
    const rows = new Uint32Array(codes.length);
    const joiner = this.#joiners[this.#idField!] as TextJoiner;
    const joined = joiner.translate(column, '');
    const placeOfId = (this.#placeOfId = withRoom(this.#placeOfId, joiner.texts.size + 1));
    const idOfRow = joiner.codes.reserve(this.length + rows.length, joiner.texts.size);
    for (let index = 0; index < rows.length; index++) {
      const id = joined[codes[index]!]!;
      if (id === 0 || placeOfId[id] === 0) {
        idOfRow[this.length] = id;
        placeOfId[id] = ++this.length;
      }
      rows[index] = placeOfId[id]! - 1;
    }
    return rows;
  }
}

/** A column with `value` in each row that can be merged and has no value in `column`. */
export function missingAs(
  value: number,
  column: NumberColumn | null,
  ids: TextColumn,
): NumberColumn {
  const codes = new Uint8Array(ids.codes.length);
  for (let row = 0; row < codes.length; row++) {
    if (ids.codes[row] !== 0 && !column?.codes[row]) codes[row] = 1;
  }
  return { codes, values: Float64Array.of(NaN, value) };
}
