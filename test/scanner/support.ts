import { isDeepStrictEqual } from 'node:util';
import { BatchBuilder, CutFile } from '../../src/feeds/formats/batch-builder.ts';
import { csv } from '../../src/feeds/formats/csv/csv.ts';
import { JsonCutter } from '../../src/feeds/formats/json/json-cutter.ts';
import { recordAt, valueAt } from '../../src/feeds/raw-columns.ts';
import { ColumnScanner } from '../../src/feeds/scanner/column-scanner.ts';
import { loadScanner, Skimmer } from '../../src/feeds/scanner/scanner.ts';
import { bytesOf, type Content } from '../feeds/read.ts';

export const instantiate = (await loadScanner())!;
export const skimmer = new Skimmer(instantiate());

// As in an import, one scanner goes from batch to batch.
let scanner = new ColumnScanner(instantiate);
const currentScanner = () =>
  scanner.isFull ? (scanner = new ColumnScanner(instantiate)) : scanner;

export function batchOf(records: Content[], separator: number) {
  const builder = new BatchBuilder(separator);
  for (const bytes of records.map(bytesOf)) builder.add(bytes, 0, bytes.length);
  return builder.take();
}

/** The records as the scanner's columns hold them, or `undefined` if it declines. */
export function scanJson(records: Content[]) {
  const roots = currentScanner()
    .scanJson(batchOf(records, 0x2c))
    ?.filter(({ parent }) => !parent);
  return roots && records.map((_, row) => recordAt(roots, row));
}

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function parseJson(records: Content[]) {
  try {
    return records.map((record) => JSON.parse(decoder.decode(bytesOf(record))));
  } catch {
    return undefined;
  }
}

// The reference drops a first byte-order mark and a last carriage return. Cleaning trims both.
const asCells = (cells: unknown[]) =>
  cells.map((cell) => String(cell ?? '').replace(/^\uFEFF+|\r+$/g, ''));

export function scanCsv(rows: Content[], header) {
  const columns = currentScanner().scanCsv(batchOf(rows, 0x0a), header);
  return columns && rows.map((_, row) => asCells(columns.map((column) => valueAt(column, row))));
}

export function parseCsv(rows: Content[], header) {
  return csv
    .parse({ ...batchOf(rows, 0x0a), header })
    .map((cells) => (Array.isArray(cells) ? asCells(cells) : cells));
}

/** What a JSON cutter finds in the bytes when they come in chunks that end at `cuts`. */
export function cutJson(bytes: Uint8Array, cuts: number[], withSkimmer: boolean) {
  const file = new CutFile(0x2c);
  const cutter = new JsonCutter(file, withSkimmer ? skimmer : undefined);
  let failure;
  try {
    let done = 0;
    for (const end of [...cuts, bytes.length]) {
      done += cutter.cut(bytes.subarray(done, Math.max(done, end)), 'more');
      file.records.copyRun();
      file.jams.copyRun();
    }
    cutter.cut(bytes.subarray(done), 'end');
  } catch (error) {
    if (error.name !== 'FeedError') throw error;
    failure = error.message;
  }
  const { bytes: found, ends } = file.records.take();
  const texts = Array.from(ends, (end, row) => found.subarray((ends[row - 1] ?? -1) + 1, end));
  return {
    records: texts.map((text) => decoder.decode(text).trim()),
    jams: file.jams.take(),
    failure,
  };
}

export function assertSame(actual: unknown, expected: unknown, what: string, input: Content[]) {
  if (isDeepStrictEqual(actual, expected)) return;
  throw new Error(`${what}: ${input.map((each) => Buffer.from(each).toString('hex')).join(' ')}`);
}
