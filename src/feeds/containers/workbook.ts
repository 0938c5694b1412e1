import { BlobWriter, ZipWriter, BlobReader } from '@zip.js/zip.js/lib/zip-core-native.js';
import Papa from 'papaparse';
import readXlsxFile from 'read-excel-file/universal';
import { blobOf } from '../bytes/source.ts';
import { failedWith, FeedError, overLimit } from '../failures.ts';
import { countFieldsNamed } from '../formats/csv/header.ts';
import { LIMITS } from '../limits.ts';
import type { ZipEntry } from './zip.ts';

/** One sheet of a workbook. */
export interface Sheet {
  name: string;
  /** Gives it as CSV, with the same rows. It is absent for a sheet that holds something else. */
  open?: () => Iterable<Uint8Array>;
}

type Row = unknown[];

const ROWS_SEARCHED = 100;
const ROWS_IN_CHUNK = 2000;
/** A summary sheet may name a country and a type, but hardly this many fields. */
const FIELDS_OF_RECORDS = 5;
const DAY = 86_400_000;
/** A cell that holds only a clock time is counted from 30 December 1899. */
const FIRST_DATE = Date.UTC(1900, 0, 1);

/** The sheets of an Excel workbook. Those that look most like tables of records can be opened. */
export async function readWorkbook(entries: readonly ZipEntry[]): Promise<Sheet[]> {
  const sheets = (await parse(entries))
    .map(({ sheet, data }) => ({ name: sheet, rows: data, ...headerOf(data) }))
    .filter(({ rows }) => rows.length > 0);
  const [best] = sheets.toSorted((a, b) => b.fields - a.fields || b.rows.length - a.rows.length);
  if (!best) throw new FeedError('empty', 'The workbook is empty.');
  return sheets.map(({ name, rows, header, fields }) =>
    header === best.header || fields >= FIELDS_OF_RECORDS
      ? { name, open: () => csvOf(rows) }
      : { name },
  );
}

async function parse(entries: readonly ZipEntry[]) {
  const parts = entries.filter(({ name }) => /\.(xml|rels)$/.test(name));
  if (parts.reduce((total, { size }) => total + size, 0) > LIMITS.workbookBytes)
    throw overLimit('workbook-too-large');
  try {
    // The library would inflate the parts in workers of its own, which a security policy forbids.
    const stored = new ZipWriter(new BlobWriter(), { level: 0, useWebWorkers: false });
    for (const { name, open } of parts)
      await stored.add(name, new BlobReader(await blobOf(open())));
    return await readXlsxFile(await stored.close());
  } catch (error) {
    throw failedWith('damaged', 'The workbook could not be read', error);
  }
}

/** The row that names the most fields. */
function headerOf(rows: Row[]): { header: string; fields: number } {
  return rows
    .slice(0, ROWS_SEARCHED)
    .map((row) => row.filter((cell) => typeof cell === 'string'))
    .map((names) => ({ header: names.join(), fields: countFieldsNamed(names) }))
    .reduce((best, row) => (row.fields > best.fields ? row : best), { header: '', fields: -1 });
}

/** Excel counts in fractions of a day, which fall a hair short of whole seconds. */
const millisOf = (date: Date) => Math.round(date.getTime() / 10) * 10;

function* csvOf(rows: Row[]): Generator<Uint8Array> {
  const columnsWithClocks = new Set<number>();
  for (const row of rows) {
    row.forEach((cell, column) => {
      if (cell instanceof Date && millisOf(cell) % DAY !== 0) columnsWithClocks.add(column);
    });
  }
  const textOf = (cell: unknown, column: number) => {
    if (!(cell instanceof Date)) return cell;
    if (Number.isNaN(cell.getTime())) return '#DATE';
    const [date, clock] = new Date(millisOf(cell)).toISOString().slice(0, -1).split('T');
    if (millisOf(cell) < FIRST_DATE) return clock;
    return columnsWithClocks.has(column) ? `${date!}T${clock!}` : date;
  };
  for (let start = 0; start < rows.length; start += ROWS_IN_CHUNK) {
    const cells = rows.slice(start, start + ROWS_IN_CHUNK).map((row) => row.map(textOf));
    yield new TextEncoder().encode(`${Papa.unparse(cells)}\r\n`);
  }
}
