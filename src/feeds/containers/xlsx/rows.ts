import { FeedError } from '../../failures.ts';
import type { ZipEntry } from '../zip.ts';
import { lacks, type Book } from './book.ts';
import { dateOfIso, dateOfSerial, type DateCell } from './dates.ts';
import { columnAt, readPlainRows, type RowListener } from './shortcuts.ts';
import { cellText, isTrue, RichText, streamXml, type Attributes } from './xml.ts';

export type Cell = string | number | boolean | DateCell;

/** It lists only the cells that have a value, so a far-off one costs no more than another. */
export interface Row {
  /** From 1. */
  number: number;
  isHidden: boolean;
  cells: Cell[];
  /** The column of each cell, from 0. */
  columns: number[];
  /** The cells that show an error such as `#REF!`, or whose formula has no saved value. */
  errors: number;
}

/** XFD is the last. */
const MOST_COLUMNS = 16_384;
const LETTER_A = 0x41;

export function columnName(column: number): string {
  const letter = String.fromCharCode(LETTER_A + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

/** @param text The cell's value as it is written, which is not empty. */
function valueOf(book: Book, text: string, type?: string, style?: string): Cell {
  switch (type) {
    case 's':
      return book.strings[Number(text)] ?? lacks('the text of a cell');
    case 'str':
    case 'inlineStr':
      return text;
    case 'b':
      return isTrue(text);
    case 'd':
      return dateOfIso(text) ?? text;
    default: {
      const number = Number(text);
      if (!Number.isFinite(number)) return text;
      const isDate = book.dateStyles[Number(style ?? 0)];
      return (isDate ? dateOfSerial(number, book.countsFrom1904) : undefined) ?? number;
    }
  }
}

const rowNumbered = (number: number, isHidden = false): Row => ({
  number,
  isHidden,
  cells: [],
  columns: [],
  errors: 0,
});

/** A sheet's rows, some at a time. When it fails, the whole rows before the fault come first. */
export async function* readRows(part: ZipEntry, book: Book): AsyncGenerator<Row[], void> {
  const rows: Row[] = [];
  const inline = new RichText();
  let row = rowNumbered(0);
  let cell: Attributes = {};
  let column = -1;
  let saved = '';
  let hasFormula = false;
  let isInData = false;

  const listener: RowListener = {
    startRow(number = '', hidden) {
      const given = Number.parseInt(number);
      row = rowNumbered(given > row.number ? given : row.number + 1, isTrue(hidden));
    },
    addCell(place, text, type, style) {
      if (type === 'e') row.errors++;
      const value = text === '' || type === 'e' ? '' : valueOf(book, text, type, style);
      if (value === '') return;
      if (Math.max(place, row.cells.length) >= MOST_COLUMNS)
        throw new FeedError('damaged', 'The workbook is damaged: a row goes beyond column XFD.');
      row.cells.push(value);
      row.columns.push(place);
    },
    endRow: () => void rows.push(row),
  };

  function open(name: string, attributes: Attributes): void {
    if (!isInData) {
      isInData = name === 'sheetData';
    } else if (name === 'c') {
      // A cell or a row that does not give its place follows the one before.
      const given = columnAt(attributes.r?.replace('$', '') ?? '', 0);
      column = given < 0 ? column + 1 : given;
      cell = attributes;
      saved = '';
      hasFormula = false;
    } else if (name === 'row') {
      listener.startRow(attributes.r, attributes.hidden);
      column = -1;
    } else {
      hasFormula ||= name === 'f';
      inline.open(name);
    }
  }

  function endCell(): void {
    const isUnsaved = saved === '' && hasFormula && cell.t !== 'str';
    listener.addCell(column, saved, isUnsaved ? 'e' : cell.t, cell.s);
  }

  function close(name: string, text: string): void {
    if (!isInData) return;
    if (name === 'c') endCell();
    else if (name === 'v') saved ||= cellText(text);
    else if (name === 'is') saved = inline.take();
    else if (name === 'row') listener.endRow();
    else if (name === 'sheetData') isInData = false;
    else inline.close(name, text);
  }

  const steps = streamXml(
    part,
    { open, close },
    {
      element: 'row',
      read: (xml, start) => readPlainRows(xml, start, listener),
    },
  );
  try {
    while (!(await steps.next()).done) yield rows.splice(0);
  } catch (error) {
    yield rows;
    throw error;
  } finally {
    await steps.return(undefined);
  }
}

/** An opening is limited by its cells too, as a row may have thousands. */
const MOST_OPENING_CELLS = 1_000_000;

/** The rows with values among a sheet's first `count`, which start at the first with a value. */
export async function readOpening(rows: AsyncIterable<Row[]>, count: number): Promise<Row[]> {
  const opening: Row[] = [];
  let cells = 0;
  try {
    for await (const some of rows) {
      for (const row of some) {
        const end = (opening[0]?.number ?? Infinity) + count;
        if (row.number >= end || cells >= MOST_OPENING_CELLS) return opening;
        // If the rows themselves were kept, the engine would expect all later ones to last too.
        if (row.cells.length > 0) opening.push(structuredClone(row));
        cells += row.cells.length;
      }
    }
  } catch (error) {
    // Reading the sheet will meet the same fault, and report it after the rows before it.
    if (!(error instanceof FeedError) || opening.length === 0) throw error;
  }
  return opening;
}
