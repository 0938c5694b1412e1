import { append, LINE_FEED, NO_BYTES, utf8 } from '../../bytes/bytes.ts';
import type { Chunks } from '../../bytes/source.ts';
import { overLimit } from '../../failures.ts';
import { LIMITS } from '../../limits.ts';

const LINES_JUDGED = 20;

/** A quote inside a cell is doubled, has a backslash, or is not followed by the cell's end. */
const quotedCell = (delimiter: string) =>
  new RegExp(
    String.raw`(?<=^|[${delimiter}]) *'((?:[^'\\\r\n]|\\.|''|'(?!'| *(?:[${delimiter}]|$))){0,10000})' *(?=[${delimiter}]|$)`,
    'gm',
  );

/** The delimiter of a table that has its cells in single quotes, as database tools write it. */
export function singleQuotedBy(opening: string): string | undefined {
  const lines = opening.split(/[\r\n]+/, LINES_JUDGED).filter(Boolean);
  if (!opening.includes("'") || lines.some((line) => /(^|[,;\t|])"/.test(line))) return undefined;
  return [',', ';', '\t', '|'].find((delimiter) => {
    const cell = quotedCell(delimiter);
    const widthOf = (line: string) => line.replace(cell, '').split(delimiter).length;
    // Apostrophes that open one name and close another would leave their row a cell short.
    const least = Math.max(widthOf(lines[0]!), 2);
    const quoted = lines.filter((line) => line.search(cell) >= 0 && widthOf(line) >= least);
    return quoted.length > 0 && quoted.length >= (lines.length - 1) / 2;
  });
}

/** The same table with its cells in double quotes. */
export async function* withDoubleQuotes(chunks: Chunks, delimiter: string): Chunks {
  const cell = quotedCell(delimiter);
  const requote = (bytes: Uint8Array) =>
    new TextEncoder().encode(
      utf8(bytes).replace(
        cell,
        (_, text: string) => `"${text.replace(/['\\]'/g, "'").replaceAll('"', '""')}"`,
      ),
    );
  let rest = NO_BYTES;
  for await (const chunk of chunks) {
    const bytes = append(rest, chunk);
    const end = bytes.lastIndexOf(LINE_FEED) + 1;
    rest = bytes.slice(end);
    if (rest.length > LIMITS.recordBytes) throw overLimit('record-too-large');
    yield requote(bytes.subarray(0, end));
  }
  yield requote(rest);
}
