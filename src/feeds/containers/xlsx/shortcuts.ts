// Rows and text that are written in the usual way are read here, several times faster than the XML
// parser would. Anything else, such as a formula or an entity, is left to the parser.
import { cellText } from './xml.ts';

/** Hears of a sheet's rows, and of the cells in them that hold something. */
export interface RowListener {
  startRow: (number: string | undefined, hidden: string | undefined) => void;
  addCell: (column: number, text: string, type?: string, style?: string) => void;
  endRow: () => void;
}

const TEXT = String.raw`<t(?: xml:space="preserve")?>[^<&\r]*</t>`;
const CELL = String.raw`<c r="[A-Z]+\d+"(?: [st]="\w+"){0,2}(?: ?/>|>(?:<v>[^<&\r]*</v>|<is>${TEXT}</is>)?</c>)`;
const ROW = new RegExp(
  String.raw`<row r="(\d+)"((?: [\w:]+="[^"<>&]*")*)(?:/>|>(?:${CELL}){0,1000}</row>)`,
  'y',
);
const HIDDEN = / hidden="([^"]*)"/;
const SHARED_TEXT = new RegExp(`<si>${TEXT}</si>`, 'y');
const LETTER_A = 0x41;

/** The column of the reference, such as `AB12`, that stands at `start`. It is -1 if none does. */
export function columnAt(text: string, start: number): number {
  let column = 0;
  for (let at = start; text.charCodeAt(at) >= LETTER_A; at++)
    column = column * 26 + (text.charCodeAt(at) & 0x1f);
  return column - 1;
}

/** @returns Where it stopped. */
export function readPlainRows(xml: string, start: number, listener: RowListener): number {
  for (let done = start; ;) {
    ROW.lastIndex = done;
    const row = ROW.exec(xml);
    if (!row) return done;
    const end = ROW.lastIndex - '</row>'.length;
    listener.startRow(row[1], HIDDEN.exec(row[2]!)?.[1]);
    for (let at = xml.indexOf('>', done) + 1; at < end;) at = readCell(xml, at, listener);
    listener.endRow();
    done = ROW.lastIndex;
  }
}

/** Reads a cell that `CELL` has matched, without the cost of capturing its parts. */
function readCell(xml: string, start: number, { addCell }: RowListener): number {
  const reference = start + '<c r="'.length;
  let type, style;
  let at = xml.indexOf('"', reference) + 1;
  while (xml[at] === ' ' && xml[at + 1] !== '/') {
    const end = xml.indexOf('"', at + ' s="'.length);
    const value = xml.slice(at + ' s="'.length, end);
    if (xml[at + 1] === 's') style = value;
    else type = value;
    at = end + 1;
  }
  if (xml[at] !== '>') return xml.indexOf('>', at) + 1;
  const child = xml[at + '><'.length];
  if (child === '/') return at + '></c>'.length;
  const from = child === 'v' ? at + '><v>'.length : xml.indexOf('>', at + '><is>'.length) + 1;
  const to = xml.indexOf('<', from);
  addCell(columnAt(xml, reference), cellText(xml.slice(from, to)), type, style);
  return to + (child === 'v' ? '</v></c>' : '</t></is></c>').length;
}

/** @returns Where it stopped. */
export function readPlainStrings(xml: string, start: number, strings: string[]): number {
  for (let done = start; ; done = SHARED_TEXT.lastIndex) {
    SHARED_TEXT.lastIndex = done;
    if (!SHARED_TEXT.test(xml)) return done;
    const from = xml.indexOf('>', done + '<si>'.length) + 1;
    strings.push(cellText(xml.slice(from, SHARED_TEXT.lastIndex - '</t></si>'.length)));
  }
}
