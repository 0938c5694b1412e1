// Each fills one column of a known length, alert by alert. It takes no room until it has a value.
import { timeKind, timeValue } from '../../feeds/alert-time.ts';
import type { AlertTime } from '../../feeds/alert.ts';
import type { Codes, NumberColumn, PositionColumn, TimeColumn } from './alert-table.ts';
import { blankCodes } from './coded-rows.ts';
import { encodeTexts } from './encode-texts.ts';
import { NumberDictionary } from './number-dictionary.ts';
import type { PackedTextColumn } from './packed-table.ts';
import { codeOfKind } from './time-kinds.ts';

const noNumbers = (length: number) => new Float64Array(length).fill(NaN);

export class TextPacker {
  readonly #length: number;
  readonly #texts: string[] = [];
  readonly #codeOfText: Map<string, number> | null;
  #codes: Codes | null = null;

  /** @param isVaried Gives each row an entry of its own, where looking for an equal one seldom pays. */
  constructor(length: number, isVaried: boolean) {
    this.#length = length;
    this.#codeOfText = isVaried ? null : new Map();
  }

  set(row: number, text: string): void {
    this.#codes ??= blankCodes(this.#length);
    this.#codes[row] = this.#codeOfText?.get(text) ?? this.#add(text);
  }

  finish(): PackedTextColumn | null {
    return this.#codes && { codes: this.#codes, ...encodeTexts(this.#texts) };
  }

  #add(text: string): number {
    const code = this.#texts.push(text);
    this.#codeOfText?.set(text, code);
    return code;
  }
}

export class NumberPacker {
  readonly #length: number;
  readonly #dictionary = new NumberDictionary();
  #codes: Codes | null = null;

  constructor(length: number) {
    this.#length = length;
  }

  set(row: number, value: number): void {
    this.#codes ??= blankCodes(this.#length);
    this.#codes[row] = this.#dictionary.codeOf(value);
  }

  finish(): NumberColumn | null {
    const { values } = this.#dictionary;
    return this.#codes && { codes: this.#codes, values: Float64Array.from(values) };
  }
}

export class TimePacker {
  readonly #length: number;
  column: TimeColumn | null = null;

  constructor(length: number) {
    this.#length = length;
  }

  set(row: number, time: AlertTime): void {
    this.column ??= { kinds: new Uint8Array(this.#length), millis: noNumbers(this.#length) };
    this.column.kinds[row] = codeOfKind(timeKind(time));
    this.column.millis[row] = timeValue(time);
  }
}

export class PositionPacker {
  readonly #length: number;
  column: PositionColumn | null = null;

  constructor(length: number) {
    this.#length = length;
  }

  set(row: number, longitude: number, latitude: number): void {
    this.column ??= { longitude: noNumbers(this.#length), latitude: noNumbers(this.#length) };
    this.column.longitude[row] = longitude;
    this.column.latitude[row] = latitude;
  }
}
