import { sequence } from '../../arrays/typed-arrays.ts';
import { encodeTexts } from '../../feeds/bytes/bytes.ts';
import type { TextDimension } from '../engine/filter.ts';
import { Jams } from '../engine/jams/jams.ts';
import { JAM_DIMENSIONS, scanJams } from '../engine/jams/scan.ts';
import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { TextColumn } from '../engine/table/text-column.ts';
import { labelOf } from '../engine/words.ts';
import { textColumn, type With } from '../engine/columns/coded.ts';
import { countOf, entriesOf, leaders, tally, type Tally } from '../engine/columns/tally.ts';
import { select, without } from '../engine/selection/select.ts';
import { codesWithTerm, termsOf } from '../engine/columns/search.ts';

const MOST_OPTIONS = 50;

/** The list also counts the values that are excluded, so that one sees what that leaves out. */
function withAllValues({ dimension, ...scope }: OptionsQuery): Scope {
  const except = { ...scope.filter.except, [dimension]: undefined };
  return without({ ...scope, filter: { ...scope.filter, except } }, dimension);
}

export function alertOptions(table: AlertTable, query: OptionsQuery): Options {
  const rows = select(table, withAllValues(query));
  return options(table, tally(rows, textColumn(table, query.dimension)), query);
}

export async function jamOptions(jams: Jams, query: OptionsQuery): Promise<Options> {
  const dimension = JAM_DIMENSIONS.find((name) => name === query.dimension);
  if (!dimension) return { options: [], more: 0 };
  const { filter } = query;
  const counts = new Map(
    [...(filter[dimension] ?? []), ...(filter.except?.[dimension] ?? [])].map((text) => [text, 0]),
  );
  await scanJams(jams, withAllValues(query), {}, ({ jams: { way }, ways, slices, metres }) => {
    const { codes, size, text } = textColumn(ways, dimension);
    const byCode = new Uint32Array(size + 1);
    for (const { start, end } of slices) {
      for (let row = start; row < end; row++) byCode[codes[way[row]!]!]! += +(metres[row]! >= 0);
    }
    byCode.forEach(
      (count, code) => count > 0 && counts.set(text(code), (counts.get(text(code)) ?? 0) + count),
    );
  });
  // The values are searched as a column of their own, in which none has the code 0.
  const texts = [...counts.keys()].filter(Boolean).sort();
  const column = { codes: new Uint8Array(), ...encodeTexts(texts) };
  const all = ['', ...texts].map((text) => counts.get(text) ?? 0);
  const codes = sequence(all.length).filter((code) => all[code]! > 0);
  const table = { length: 0, country: column, city: column, roadType: column, street: column };
  return options(
    table,
    { codes, counts: codes.map((code) => all[code]!) },
    { ...query, dimension },
  );
}

function options<Name extends OptionDimension>(
  table: With<NoInfer<Name>, TextColumn>,
  counts: Tally,
  { dimension, search = '', filter }: Omit<OptionsQuery, 'dimension'> & { dimension: Name },
): Options {
  const column = textColumn(table, dimension);
  const valueOf = (code: number) => (dimension === 'reporter' ? code : column.text(code));

  const words = termsOf(search, true).map((term) => codesWithTerm(table, dimension, term));
  const fits = (code: number) =>
    // A filter has no number for "no reporter". A country is also found by its code.
    (code !== 0 || dimension !== 'reporter') &&
    (words.every((flags) => flags[code] === 1) ||
      (dimension === 'country' && column.text(code) === search.trim().toUpperCase()));

  const { top, rest } = leaders(counts, MOST_OPTIONS, fits);
  let more = rest.entries;

  const unlisted = new Set<string | number>([
    ...(filter[dimension] ?? []),
    ...(filter.except?.[dimension] ?? []),
  ]);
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

export function countByCountry(table: AlertTable, scope: Scope) {
  const countries = textColumn(table, 'country');
  return entriesOf(tally(select(table, scope, 'country'), countries))
    .map(({ code, count }) => ({ country: countries.text(code), count }))
    .sort((a, b) => b.count - a.count);
}

export function reporterNames(table: AlertTable, numbers: readonly number[]): (string | null)[] {
  const { size, text } = textColumn(table, 'reporter');
  return numbers.map((number) =>
    Number.isInteger(number) && number >= 1 && number <= size ? text(number) : null,
  );
}

export type OptionDimension = TextDimension | 'reporter';

export interface OptionsQuery extends Scope {
  dimension: OptionDimension;
  /** Words to find in the values' labels. */
  search?: string;
}

export interface Option {
  /** What goes into the filter: a text (`''` for alerts without one), or a reporter's number. */
  value: string | number;
  label: string;
  count: number;
}

export interface Options {
  /** Commonest first. Values that the filter holds are always among them, if the search fits. */
  options: Option[];
  /** How many more values fit the search. */
  more: number;
}
