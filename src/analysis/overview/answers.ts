import { collect } from '../../collection/index.ts';
import {
  ACCIDENT,
  defaultCountry,
  rankReporters,
  shapeTypesByCountry,
  TOP_REPORTERS,
  topReporter,
  type RankedReporter,
} from '../../waze/rankings.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import {
  allRows,
  flagCodes,
  numberColumn,
  pairsOf,
  textColumn,
  type Rows,
} from '../engine/columns/coded.ts';
import {
  entriesOf,
  isPresent,
  leaders,
  regroup,
  sumOf,
  tally,
  type Entry,
  type Tally,
} from '../engine/columns/tally.ts';
import { withCodes } from '../engine/columns/narrow.ts';
import type { Answers, Reporter } from './results.ts';

/** The four answers. The columns are tallied here, and the pipeline's own functions rank them. */
export function answerQuestions(table: AlertTable, rows: Rows = allRows(table)): Answers {
  const reporters = textColumn(table, 'reporter');
  const named = ({ user, count }: RankedReporter<number>): Reporter => ({
    number: user,
    name: reporters.text(user),
    count,
  });
  // Only those who can make the list are handed over: there may be a million others.
  const busiest = leaders(tally(rows, reporters), TOP_REPORTERS, isPresent);
  const accidents = leaders(tally(accidentsAmong(table, rows), reporters), 1, isPresent);
  const leader = topReporter(keyed(accidents.top));

  return {
    reliability: averageReliability(table, rows),
    topReporters: { top: [...rankReporters(keyed(busiest.top)).map(named)], rest: busiest.rest },
    topAccidentReporter: leader && named(leader),
    typesByCountry: typesByCountry(table, rows),
  };
}

export function tallyTypes(table: AlertTable, rows: Rows): Tally {
  const pairs = countryAndType(table);
  return regroup(tally(rows, pairs), pairs.second);
}

function countryAndType(table: AlertTable) {
  return pairsOf(textColumn(table, 'country'), textColumn(table, 'type'));
}

function keyed(entries: Entry[]) {
  return collect(new Map(entries.map(({ code, count }) => [code, count])));
}

function accidentsAmong(table: AlertTable, rows: Rows): Rows {
  if (!table.reporter) return new Uint32Array(0);
  const types = textColumn(table, 'type');
  return withCodes(
    rows,
    types.codes,
    flagCodes(types, (code) => types.text(code) === ACCIDENT),
  );
}

function averageReliability(table: AlertTable, rows: Rows): Answers['reliability'] {
  const countries = textColumn(table, 'country');
  const pairs = countryAndType(table);
  const { sums, missing } = sumScores(table, rows);

  const averages = entriesOf(regroup(tally(rows, pairs), pairs.first))
    .filter(({ code }) => isPresent(code))
    .map(({ code, count }) => {
      const scored = count - missing[code]!;
      const average = scored > 0 ? sums[code]! / scored : null;
      return { country: countries.text(code), count, average };
    });

  const counts = new Map(averages.map(({ country, count }) => [country, count]));
  const scored = missing.reduce((left, count) => left - count, rows.length);
  const sum = sums.reduce((total, each) => total + each, 0);
  return {
    all: { count: rows.length, average: scored > 0 ? sum / scored : null },
    defaultCountry: defaultCountry(collect(counts)),
    countries: averages.sort((a, b) => b.count - a.count),
  };
}

/** By country. Scores are added in the rows' order, so that they round as a Collection's do. */
function sumScores(table: AlertTable, rows: Rows) {
  const { codes: countries, size } = textColumn(table, 'country');
  const { codes: scores, values } = numberColumn(table, 'reliability');
  const sums = new Float64Array(size + 1);
  const missing = new Uint32Array(size + 1);
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index]!;
    const score = scores[row]!;
    if (score === 0) missing[countries[row]!]!++;
    else sums[countries[row]!]! += values[score]!;
  }
  return { sums, missing };
}

function typesByCountry(table: AlertTable, rows: Rows): Answers['typesByCountry'] {
  const countries = textColumn(table, 'country');
  const types = textColumn(table, 'type');
  const pairs = countryAndType(table);

  const tallies = new Map<string | null, Map<string, number>>();
  for (const { code, count } of entriesOf(tally(rows, pairs))) {
    const country = countries.text(pairs.first(code)) || null;
    const counts = tallies.get(country) ?? new Map<string, number>();
    tallies.set(country, counts.set(types.text(pairs.second(code)), count));
  }

  const shaped = shapeTypesByCountry(collect(tallies).map((counts) => collect(counts)));
  return [...shaped].map(({ country, data }) => {
    const counts = [...data.entries()].map(([type, count]) => ({ type, count }));
    return { country, count: sumOf(counts), types: counts };
  });
}
