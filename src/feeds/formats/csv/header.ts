import { FeedError } from '../../failures.ts';
import { createMatcher, findPrefix, matchName } from '../../records/field-names.ts';
import type { FieldMapping } from '../../settings.ts';
import { splitRow } from './cells.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_SEARCHED = 100;

export interface Header {
  columns: string[];
  delimiter: string;
  /** From 0. The lines above are titles, blank, or Excel's `sep=`. */
  line: number;
}

function best<Item>(items: Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))]!;
}

/** The line that names the most fields, or failing that the first line as wide as the table. */
export function findHeader(opening: string, mapping: FieldMapping = {}): Header {
  const lines = opening.split(/\r\n|\r|\n/, LINES_SEARCHED);
  const declared = /^"?sep=([\t -~])/i.exec(opening)?.[1];
  const candidatesIn = (some: string[]) =>
    (declared ? [declared] : DELIMITERS).flatMap((delimiter) =>
      some.map((text, line): Header => {
        const columns = (splitRow(text, delimiter) ?? []).map((name) => name.trim());
        return { columns, delimiter, line };
      }),
    );
  const fieldsNamed = ({ columns }: Header) => {
    const match = createMatcher({ mapping, prefix: findPrefix(columns) });
    return new Set(columns.flatMap((name) => (match(name) ?? matchName(name))?.slot ?? [])).size;
  };

  // Nearly always the first line is the header beyond doubt, which spares judging the others.
  const first = candidatesIn(lines.slice(0, 1)).find((each) => fieldsNamed(each) >= 4);
  if (first) return first;
  const candidates = candidatesIn(lines);
  const named = best(candidates, fieldsNamed);
  if (fieldsNamed(named) >= 2) return named;

  const widest = best(candidates, ({ columns, delimiter }) => {
    const alike = candidates.filter(
      (each) => each.delimiter === delimiter && each.columns.length === columns.length,
    );
    const filled = columns.filter(Boolean).length;
    return filled > 1 && filled > columns.length / 2 ? alike.length * columns.length : 0;
  });
  if (widest.columns.length > 1) return widest;
  if (fieldsNamed(named) === 1) return named;
  throw new FeedError(
    'no-alerts',
    'This text has no alerts in it: it is not JSON, GeoRSS or a table.',
  );
}
