import type { AlertTable } from '../table/alert-table.ts';
import { labelOf } from '../words.ts';
import { textColumn } from './columns/coded.ts';
import { countOf, leaders, tally } from './columns/tally.ts';
import type { OptionsQuery } from './queries.ts';
import type { Options } from './results.ts';
import { select } from './selection/select.ts';
import { codesWithWord, wordsOf } from './selection/text-search.ts';

const MOST_OPTIONS = 50;

export function options(table: AlertTable, query: OptionsQuery): Options {
  const { dimension, search = '', filter } = query;
  const column = textColumn(table, dimension);
  const valueOf = (code: number) => (dimension === 'reporter' ? code : column.text(code));

  const words = wordsOf(search).map((word) => codesWithWord(table, dimension, word));
  const fits = (code: number) =>
    // A filter has no number for "no reporter". A country is also found by its code.
    (code !== 0 || dimension !== 'reporter') &&
    (words.every((flags) => flags[code] === 1) ||
      (dimension === 'country' && column.text(code) === search.trim().toUpperCase()));

  const counts = tally(select(table, query, dimension), column);
  const { top, rest } = leaders(counts, MOST_OPTIONS, fits);
  let more = rest.entries;

  const unlisted = new Set<string | number>(filter[dimension]);
  for (const { code } of top) unlisted.delete(valueOf(code));
  for (let code = 0; code <= column.size && unlisted.size > 0; code++) {
    if (!unlisted.delete(valueOf(code)) || !fits(code)) continue;
    const count = countOf(counts, code);
    top.push({ code, count });
    if (count > 0) more--;
  }

  return {
    options: top.map(({ code, count }) => ({
      value: valueOf(code),
      label: labelOf(dimension, column.text(code)),
      count,
    })),
    more,
  };
}

export function reporterNames(table: AlertTable, numbers: readonly number[]): (string | null)[] {
  const { size, text } = textColumn(table, 'reporter');
  return numbers.map((number) =>
    Number.isInteger(number) && number >= 1 && number <= size ? text(number) : null,
  );
}
