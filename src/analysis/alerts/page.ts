import { incidentsIn } from '../engine/crashes/incidents.ts';
import type { Scope } from '../engine/scope.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import type { Rows } from '../engine/columns/coded.ts';
import { groupByRank } from '../engine/columns/order.ts';
import { RecentCache, remember } from '../engine/remember.ts';
import { select } from '../engine/selection/select.ts';
import { alertRow } from './alert-row.ts';
import type { PageQuery, Sort, Page } from './results.ts';
import { sortKey, type SortKey } from './sort-keys.ts';

const SORT_KEYS_KEPT = 3;
const MOST_ROWS = 1000;

interface Sorting {
  keys: RecentCache<SortKey>;
  /** Turning pages sorts nothing again. */
  latest?: Sort & { rows: Rows; sorted: Rows };
}

const sortingOf = remember<AlertTable, Sorting>(() => ({ keys: new RecentCache(SORT_KEYS_KEPT) }));

/** The alerts that pass the filter, as the table lists them. */
export function selectInOrder(table: AlertTable, query: Scope & { sort?: Sort }): Rows {
  const matching = select(table, query);
  return query.sort ? sorted(table, matching, query.sort) : matching;
}

export function page(table: AlertTable, query: PageQuery): Page {
  const rows = selectInOrder(table, query);
  const limit = Math.min(Math.max(query.limit, 1), MOST_ROWS);
  const lastPage = Math.max(Math.ceil(rows.length / limit) - 1, 0) * limit;
  const offset = query.offset < rows.length ? Math.max(query.offset, 0) : lastPage;
  const { incidents } = query.filter;
  const reports = incidents && incidentsIn(table, incidents).reports;
  return {
    matched: rows.length,
    offset,
    rows: Array.from(rows.subarray(offset, offset + limit), (row) => ({
      ...alertRow(table, row),
      ...(reports?.[row] ? { reports: reports[row] } : {}),
    })),
  };
}

/** Missing values come last in both directions, and equal values keep the files' order. */
function sorted(table: AlertTable, rows: Rows, { field, descending }: Sort): Rows {
  const sorting = sortingOf(table);
  const { latest } = sorting;
  if (latest?.rows === rows && latest.field === field && latest.descending === descending) {
    return latest.sorted;
  }

  const key = sorting.keys.get(field, () => sortKey(table, field));
  const ranks = key.places.map((place) => {
    if (place === 0) return key.size;
    return descending ? key.size - place : place - 1;
  });
  sorting.latest = { field, descending, rows, sorted: groupByRank(rows, key, ranks).rows };
  return sorting.latest.sorted;
}
