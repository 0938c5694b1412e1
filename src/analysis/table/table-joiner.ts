import type { Field, FieldTable } from '../../feeds/fields/field.ts';
import type { ColumnJoiner, Placement } from './column-kind.ts';
import { withRoom } from './growing.ts';
import type { NumberColumn } from './number-column.ts';
import { createTable, kindOf, perField, type Table } from './table.ts';
import type { TextColumn, TextJoiner } from './text-column.ts';
import type { Texts } from './texts.ts';

/** Joins tables end to end, and merges repeats as they arrive, each field by its own rule. */
export class TableJoiner<Fields extends FieldTable> {
  length = 0;
  readonly #fields: Fields;
  readonly #joiners: Record<keyof Fields, ColumnJoiner<object>>;
  /** The field that repeats share, if there is one. */
  readonly #key: (keyof Fields & string) | undefined;
  /** By the code of a key. Codes are handed out in order, so one above `#keys` is new. */
  #rowOfKey = new Uint32Array(0);
  #keys = 0;

  constructor(fields: Fields) {
    this.#fields = fields;
    this.#joiners = perField(fields, (_, field) => kindOf(field).createJoiner(field));
    this.#key = Object.keys(fields).find((name) => fields[name]!.merge === 'key');
  }

  /** Gives the texts of a column their codes, whether or not any row comes to have them. */
  reserveCodes(name: keyof Fields, texts: Texts): void {
    const translate = (this.#joiners[name] as TextJoiner).texts.translator(texts);
    for (let code = 1; code < texts.ends.length; code++) translate(code);
  }

  /** @returns The row that each of the table's rows went to: a new one, or the one it repeats. */
  append(table: Table<Fields>): Uint32Array {
    const keys = this.#key === undefined ? null : (table[this.#key] as TextColumn | null);
    const rows = keys ? this.#placeByKey(keys) : this.#placeAtEnd(table.length);
    const placement: Placement = { rows, length: this.length };
    for (const [name, field] of Object.entries(this.#fields) as [keyof Fields, Field][]) {
      let column: object | null = table[name];
      if (keys && 'ifMissing' in field && field.ifMissing !== undefined) {
        column = completed(column as NumberColumn | null, keys, field.ifMissing);
      }
      if (column && name !== this.#key) this.#joiners[name].append(column, placement);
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

  #placeByKey(column: TextColumn): Uint32Array {
    const { codes } = column;
    const rows = new Uint32Array(codes.length);
    const joiner = this.#joiners[this.#key!] as TextJoiner;
    const mostKeys = this.#keys + rows.length;
    const rowOfKey = (this.#rowOfKey = withRoom(this.#rowOfKey, mostKeys + 1));
    const keyOfRow = joiner.codes.reserve(this.length + rows.length, mostKeys);
    const translate = joiner.texts.translator(column);
    for (let index = 0; index < rows.length; index++) {
      const key = codes[index] === 0 ? 0 : translate(codes[index]!);
      if (key > this.#keys) {
        this.#keys = keyOfRow[this.length] = key;
        rowOfKey[key] = this.length++;
      }
      rows[index] = key === 0 ? this.length++ : rowOfKey[key]!;
    }
    return rows;
  }
}

/** The column with `value` in each row that can be merged and has no value of its own. */
function completed(column: NumberColumn | null, keys: TextColumn, value: number): NumberColumn {
  const values = Float64Array.from([...(column?.values ?? [NaN]), value]);
  const codes = column ? Uint32Array.from(column.codes) : new Uint8Array(keys.codes.length);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === 0 && keys.codes[row] !== 0) codes[row] = values.length - 1;
  }
  return { codes, values };
}
