import { FeedError } from '../../failures.ts';
import {
  createMatcher,
  findPrefix,
  matchJamName,
  matchName,
  namingOfJams,
} from '../../fields/names.ts';
import type { FieldMapping } from '../../settings.ts';
import { splitRow, unquoteRow } from './cells.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_SEARCHED = 100;
const FIELDS_IN_LATER_HEADER = 3;

export interface Header {
  columns: string[];
  delimiter: string;
  /** The lines above the first row: the header if there is one, titles, and Excel's `sep=`. */
  lineCount: number;
  /** How many rows a spreadsheet shows for those lines, where that is fewer. */
  rowCount?: number;
}

function best<Item>(items: Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))]!;
}

/** A line with a number or a date in it is a row, so the table has no header. */
function numberedIfRow(header: Header): Header {
  const { columns, delimiter, lineCount } = header;
  if (!columns.some((name) => /^-?\d[\d\s.,:/TZ-]*$/.test(name))) return header;
  const numbered = columns.map((_, index) => `Column ${index + 1}`);
  return { columns: numbered, delimiter, lineCount: lineCount - 1 };
}

export function countFieldsNamed(columns: readonly string[], mapping: FieldMapping = {}): number {
  const match = createMatcher({ mapping, prefix: findPrefix(columns) });
  const matchJam = createMatcher(namingOfJams(columns, mapping), matchJamName);
  return new Set(
    columns.flatMap((name) => (match(name) ?? matchName(name) ?? matchJam(name))?.slot ?? []),
  ).size;
}

/** The header that a line in the middle of a table is, where tables were joined end to end. */
export function laterHeader(line: string): Header | undefined {
  for (const delimiter of DELIMITERS.filter((each) => line.includes(each))) {
    const columns = line.split(delimiter).map((name) => name.trim().replace(/^"(.*)"$/, '$1'));
    const fields = new Set(columns.flatMap((name) => matchName(name)?.slot ?? []));
    if (fields.size >= Math.min(columns.length, FIELDS_IN_LATER_HEADER))
      return { columns, delimiter, lineCount: 1 };
  }
  return undefined;
}

/** The line that names the most fields, or failing that the first line as wide as the table. */
function chooseHeader(lines: string[], mapping: FieldMapping): Header {
  const declared = /^"?sep=([\t -~])/i.exec(lines[0]!)?.[1];
  const candidatesIn = (some: string[]) =>
    (declared ? [declared] : DELIMITERS).flatMap((delimiter) =>
      some.map((text, line): Header => {
        const cells = unquoteRow(splitRow(text, delimiter) ?? [], delimiter);
        return { columns: cells.map((name) => name.trim()), delimiter, lineCount: line + 1 };
      }),
    );
  const fieldsNamed = ({ columns }: Header) => countFieldsNamed(columns, mapping);

  // Nearly always the first line is the header beyond doubt, which spares judging the others.
  const first = candidatesIn(lines.slice(0, 1)).find((each) => fieldsNamed(each) >= 4);
  if (first) return first;
  // A lone column of JSON would look like a title above whole rows in quotes.
  if (/^"?\w+"?$/.test(lines[0]!) && /^"\[?\{/.test(lines[1] ?? ''))
    return candidatesIn(lines.slice(0, 1))[0]!;
  const candidates = candidatesIn(lines);
  // Of tables that were joined end to end, a later one may name more fields.
  const firstHeaderLine = Math.min(
    ...candidates
      .filter((each) => fieldsNamed(each) >= FIELDS_IN_LATER_HEADER)
      .map(({ lineCount }) => lineCount),
  );
  const named = best(
    candidates.filter(({ lineCount }) => lineCount <= firstHeaderLine),
    fieldsNamed,
  );
  if (fieldsNamed(named) >= 2) return named;

  const widest = best(candidates, ({ columns, delimiter }) => {
    const alike = candidates.filter(
      (each) => each.delimiter === delimiter && each.columns.length === columns.length,
    );
    const filled = columns.filter(Boolean).length;
    return filled > 1 && filled > columns.length / 2 ? alike.length * columns.length : 0;
  });
  if (widest.columns.length > 1) return numberedIfRow(widest);
  if (fieldsNamed(named) === 1) return named;
  throw new FeedError(
    'no-alerts',
    'This text has no alerts in it: it is not JSON, GeoRSS or a table.',
  );
}

/** R's `write.table` starts each row with its number in quotes, and gives that column no name. */
function hasRowNames({ columns, delimiter, lineCount }: Header, lines: string[]): boolean {
  const rows = lines.slice(lineCount);
  if (!/^"\d+"/.test(rows[0] ?? '')) return false;
  const cells = rows.map((row) => splitRow(row, delimiter) ?? []);
  return cells[0]!.length === columns.length + 1 && cells.some((row) => row[columns.length]);
}

/** A column's name may have line breaks inside its quotes. */
function linesOfFirstRow(lines: string[]): number {
  let quotes = 0;
  const span = lines.findIndex((line) => (quotes += line.split('"').length - 1) % 2 === 0) + 1;
  const row = lines.slice(0, span).join(' ');
  return span > 1 && DELIMITERS.some((each) => (splitRow(row, each)?.length ?? 0) > 1) ? span : 1;
}

export function findHeader(opening: string, mapping: FieldMapping = {}): Header {
  const lines = opening.split(/\r\n|\r|\n/, LINES_SEARCHED);
  const span = linesOfFirstRow(lines);
  if (span > 1) {
    const joined = chooseHeader([lines.slice(0, span).join(' '), ...lines.slice(span)], mapping);
    if (joined.lineCount === 1) return { ...joined, lineCount: span, rowCount: 1 };
  }
  const header = chooseHeader(lines, mapping);
  return hasRowNames(header, lines) ? { ...header, columns: ['', ...header.columns] } : header;
}
