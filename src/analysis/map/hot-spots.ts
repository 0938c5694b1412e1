import { DEFAULT_INCIDENT_RULE, isOfCrashes, WORLD, type Position } from '../engine/filter.ts';
import { countRepeatedNotices } from '../engine/crashes/repeated-notices.ts';
import type { AlertTable } from '../engine/table/alert-table.ts';
import { pairsOf, textColumn, type CodedTexts, type Rows } from '../engine/columns/coded.ts';
import { isPresent, leaders, regroup, tally } from '../engine/columns/tally.ts';
import type { HotSpot, HotSpots, HotSpotsQuery } from './results.ts';
import { withinBounds } from '../engine/columns/narrow.ts';
import { select } from '../engine/selection/select.ts';
import { countByDay, spanOfDays } from '../engine/time/buckets.ts';
import { isoDay } from '../engine/time/calendar.ts';
import { localTime } from '../engine/time/local-time.ts';
import { CellIndex } from './cell-index.ts';
import { findClusters } from './find-clusters.ts';

const MOST_SPOTS = 50;
const POTHOLE = 'HAZARD_ON_ROAD_POT_HOLE';
const RADIUS = { min: 5, max: 5000 };

export function hotSpots(table: AlertTable, query: HotSpotsQuery, limit = MOST_SPOTS): HotSpots {
  const { radius, zone } = query;
  if (!(radius >= RADIUS.min && radius <= RADIUS.max)) {
    throw new RangeError(`A hot spot's radius must be ${RADIUS.min} to ${RADIUS.max} metres.`);
  }
  const areIncidents = isOfCrashes(query.filter);
  if (!table.position) return { located: 0, areIncidents, repeatedNotices: 0, spots: [] };

  const incidents = query.filter.incidents ?? (areIncidents ? DEFAULT_INCIDENT_RULE : undefined);
  const scope = { ...query, filter: { ...query.filter, incidents }, withoutNotices: true };
  const rows = withinBounds(select(table, scope), table, WORLD);
  const index = new CellIndex(table.position, rows, radius);
  const spots = findClusters(index, radius, limit).map((cluster) => {
    const members: number[] = [];
    index.groupIn(cluster.area, members);
    return { ...cluster, ...describe(table, Uint32Array.from(members).sort(), zone) };
  });
  const repeatedNotices = countRepeatedNotices(table, select(table, query, 'incidents'));
  return { located: rows.length, areIncidents, repeatedNotices, spots };
}

type Description = Omit<HotSpot, keyof Position | 'count' | 'area'>;

function describe(table: AlertTable, rows: Rows, zone: string): Description {
  const [street, city] = commonest(rows, textColumn(table, 'street'), textColumn(table, 'city'));
  const [type, subtype] = commonest(rows, textColumn(table, 'type'), textColumn(table, 'subtype'));
  const days = spanOfDays(countByDay(rows, localTime(table, zone).days));
  return {
    street,
    city,
    type,
    subtype,
    firstDay: days && isoDay(days.from),
    lastDay: days && isoDay(days.to),
    potholes: subtype === POTHOLE ? describePotholes(table, rows, zone) : null,
  };
}

/** A pothole stays until it is mended, so its days say more than its reports do. */
function describePotholes(table: AlertTable, all: Rows, zone: string): HotSpot['potholes'] {
  const subtypes = textColumn(table, 'subtype');
  const rows = all.filter((row) => subtypes.text(subtypes.codes[row]!) === POTHOLE);
  return { days: countByDay(rows, localTime(table, zone).days).length };
}

/** The commonest value of one column, and the commonest of another among the rows that have it. */
function commonest(
  rows: Rows,
  main: CodedTexts,
  detail: CodedTexts,
): [string | null, string | null] {
  const pairs = pairsOf(main, detail);
  const counts = tally(rows, pairs);
  const winner = leaders(regroup(counts, pairs.first), 1, isPresent).top[0]?.code ?? 0;
  const detailed = (code: number) => pairs.first(code) === winner && isPresent(pairs.second(code));
  const pair = leaders(counts, 1, detailed).top[0]?.code ?? 0;
  return [main.text(winner) || null, detail.text(pairs.second(pair)) || null];
}
