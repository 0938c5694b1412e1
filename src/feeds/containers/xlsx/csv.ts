import type { Chunks } from '../../bytes/source.ts';
import { overLimit } from '../../failures.ts';
import { countFieldsNamed } from '../../formats/csv/header.ts';
import { LIMITS } from '../../limits.ts';
import type { NoticeCounter } from '../../notices.ts';
import { MIDNIGHT } from './dates.ts';
import { columnName, readOpening, type Cell, type Row } from './rows.ts';

/** The rows that settle which columns a table has, and which of them hold clock times. */
const ROWS_JUDGED = 10_000;
/** Beyond this, an empty column gets no cell in the CSV. */
const MOST_EMPTY_COLUMNS = 256;
/** A longer run of blank rows is written without its commas. */
const MOST_PADDED_ROWS = 10_000;
const FIELDS_IN_HEADER = 3;
const CHUNK_LENGTH = 256 * 1024;

const quoted = (text: string) =>
  /[",\r\n\ufeff]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;

export const textsOf = ({ cells }: Row) => cells.filter((cell) => typeof cell === 'string');

/** The columns of a sheet that its CSV has. */
class Table {
  /** By the sheet's column: its place in a line. */
  readonly #places = new Map<number, number>();
  readonly #columnsWithClocks = new Set<number>();
  readonly #notices: NoticeCounter;

  constructor(opening: Row[], notices: NoticeCounter) {
    this.#notices = notices;
    this.#addColumns(opening);
    for (const row of opening) this.#noteClocks(row);
  }

  get blankLine(): string {
    return `${','.repeat(this.#places.size - 1)}\r\n`;
  }

  lineOf(row: Row): string {
    // The header of a wider table may come below the first.
    const isWider = !row.columns.every((column) => this.#places.has(column));
    if (isWider && this.#isHeader(row)) this.#addColumns([row]);
    this.#noteClocks(row);
    const texts = new Array<string>(this.#places.size).fill('');
    let length = 0;
    row.columns.forEach((column, at) => {
      const place = this.#places.get(column);
      if (place === undefined) this.#notices.add('cells-skipped', 1, columnName(column));
      else length += (texts[place] = this.#textOf(row.cells[at]!, column)).length;
      if (length > LIMITS.recordBytes) throw overLimit('record-too-large');
    });
    return `${texts.join()}\r\n`;
  }

  #isHeader(row: Row): boolean {
    const names = textsOf(row);
    return names.length === row.cells.length && countFieldsNamed(names) >= FIELDS_IN_HEADER;
  }

  #addColumns(rows: Row[]): void {
    const filled = [...new Set(rows.flatMap(({ columns }) => columns))].sort((a, b) => a - b);
    const near = filled.findLast((column) => column < MOST_EMPTY_COLUMNS) ?? 0;
    for (const column of [...Array(near + 1).keys(), ...filled])
      if (!this.#places.has(column)) this.#places.set(column, this.#places.size);
  }

  /** Midnight is a time in a column that has other times, and else the cell is a date alone. */
  #noteClocks({ cells, columns }: Row): void {
    cells.forEach((cell, at) => {
      if (typeof cell === 'object' && cell.clock !== MIDNIGHT)
        this.#columnsWithClocks.add(columns[at]!);
    });
  }

  #textOf(cell: Cell, column: number): string {
    if (typeof cell === 'string') return quoted(cell);
    // `String` gives the same text, but fills a cache with numbers that never repeat.
    if (typeof cell !== 'object') return JSON.stringify(cell);
    if (cell.date === undefined) return cell.clock;
    return this.#columnsWithClocks.has(column) ? `${cell.date}T${cell.clock}` : cell.date;
  }
}

/**
 * A sheet as CSV, in which each row keeps its number. Datasets know a sheet by a hash of this text,
 * so what it is for an ordinary sheet must not change.
 */
export async function* sheetAsCsv(
  readRows: () => AsyncIterable<Row[]>,
  notices: NoticeCounter,
): Chunks {
  const table = new Table(await readOpening(readRows(), ROWS_JUDGED), notices);
  let text = '';
  let written = 0;
  const take = () => {
    const bytes = new TextEncoder().encode(text);
    text = '';
    return bytes;
  };
  for await (const rows of readRows()) {
    for (const row of rows) {
      notices.add('cell-errors', row.errors);
      if (row.cells.length === 0) continue;
      if (row.isHidden) notices.add('hidden-rows', 1);
      const blank = row.number - written > MOST_PADDED_ROWS ? '\r\n' : table.blankLine;
      while (written < row.number) {
        text += ++written < row.number ? blank : table.lineOf(row);
        if (text.length >= CHUNK_LENGTH) yield take();
      }
    }
    yield take();
  }
}
