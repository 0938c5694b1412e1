import type { Listener } from './xml.ts';

const ROW = /<row r="(\d+)"((?: [\w:]+="[^"<&]*")*)(\/?)>/y;
const HIDDEN = / hidden="([^"]*)"/;
const CELL =
  /<c r="(\w+)"(?: s="(\d+)")?(?: t="(\w+)")?(?: s="(\d+)")?(?: ?\/>|>(?:<v>([^<&\r]*)<\/v>|<is><t(?: xml:space="preserve")?>([^<&\r]*)<\/t><\/is>)?<\/c>)/y;
const ROW_END = '</row>';

function matchAt(pattern: RegExp, xml: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(xml);
}

/**
 * Reads rows that are written in the usual way, several times faster than the XML parser would.
 * It stops before any other row, such as one with a formula or an entity, and returns that place.
 */
export function readPlainRows(xml: string, start: number, listener: Required<Listener>): number {
  const { open, close } = listener;
  for (let done = start; ;) {
    const row = matchAt(ROW, xml, done);
    if (!row) return done;
    let at = ROW.lastIndex;
    const cells: RegExpExecArray[] = [];
    if (row[3] === '') {
      for (let cell; (cell = matchAt(CELL, xml, at)); at = CELL.lastIndex) cells.push(cell);
      if (!xml.startsWith(ROW_END, at)) return done;
      at += ROW_END.length;
    }
    open('row', { r: row[1], hidden: HIDDEN.exec(row[2]!)?.[1] });
    for (const cell of cells) {
      open('c', { r: cell[1], s: cell[2] ?? cell[4], t: cell[3] });
      if (cell[5] !== undefined) close('v', cell[5]);
      if (cell[6] !== undefined) {
        close('t', cell[6]);
        close('is', '');
      }
      close('c', '');
    }
    close('row', '');
    done = at;
  }
}
