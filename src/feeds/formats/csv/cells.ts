import Papa from 'papaparse';

/** Papa Parse takes a quote for text unless it is first in its cell, so padding before one goes. */
function unpadQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} `) && !/^ /m.test(text)) return text;
  const cellStart = `(?<=^|\\x${delimiter.charCodeAt(0).toString(16).padStart(2, '0')})`;
  return text.replace(new RegExp(`${cellStart} *("[^"]*(?:""[^"]*)*")`, 'gm'), '$1');
}

/** The cells of each row, or `undefined` when a quote is out of place. */
export function splitRows(text: string, delimiter: string): string[][] | undefined {
  // The last line end lets a closing quote be followed by spaces, there as anywhere else.
  const rows = `${text.includes(' "') ? unpadQuotes(text, delimiter) : text}\n`;
  const { data, errors } = Papa.parse<string[]>(rows, { delimiter, newline: '\n' });
  return errors.length === 0 ? data.slice(0, -1) : undefined;
}

export function splitRow(text: string, delimiter: string): string[] | undefined {
  const rows = splitRows(text, delimiter);
  return rows?.length === 1 ? rows[0] : undefined;
}

/**
 * A spreadsheet that expects another delimiter takes a whole row for one cell, and saves it in
 * quotes. This gives the cells of such a row, and leaves any other as it is.
 */
export function unquoteRow(cells: string[], delimiter: string): string[] {
  return cells.length === 1 ? (splitRow(cells[0]!, delimiter) ?? cells) : cells;
}
